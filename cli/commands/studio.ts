import { access } from 'node:fs/promises';
import { resolve } from 'node:path';
import { Command } from 'commander';
import { accessing } from '../../electron/backend/files.ts';
import { locate } from '../../electron/backend/locations.ts';
import { runElectron } from '../host/electron.ts';
import { wholeNumber } from '../options.ts';
import { say } from '../terminal.ts';

interface Options {
  browser?: boolean;
  open: boolean;
  port?: number;
}

async function studio(file: string | undefined, { browser, open, port }: Options): Promise<void> {
  if (file) await accessing(file, 'read', () => access(file));
  const startupFile = file ? resolve(file) : null;
  const locations = locate();
  if (!browser && open && port === undefined) {
    const obstacle = runElectron(locations, startupFile);
    if (!obstacle) return;
    say(`${obstacle}, so the studio runs in your browser.`);
  }
  // Loaded here, so that the other commands start without a web server.
  const { startBrowserHost } = await import('../host/server.ts');
  const { url } = await startBrowserHost({ locations, folder: process.cwd(), startupFile }, port ?? 0);
  console.log(url);
  if (!open) return;
  const { default: openInBrowser } = await import('open');
  await openInBrowser(url).catch(() => say('No browser could be started: open the address above.'));
}

export const studioCommand = new Command('studio')
  .description('open the studio')
  .argument('[file]', 'a project, picture or stream to open')
  .option('--browser', 'serve it to a browser on this machine instead of opening a window')
  .option('--no-open', 'serve it and only print its address')
  .option('--port <number>', 'serve it on this port (default: a free one)', wholeNumber(0, 65535))
  .action(studio);
