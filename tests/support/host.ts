import { mkdtemp, realpath, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { test as base, expect, type Page } from '@playwright/test';
import { startElectron } from './electronHost.ts';
import { startStudio } from './studioProcess.ts';

export { expect };

export const onElectron = process.env.SINEW_HOST === 'electron';

interface Studio {
  /** Where it runs, and keeps its settings. */
  folder: string;
  page: Page;
  /** Gives the page of the new one. */
  killAndRestart(): Promise<Page>;
}

type Start = (folder: string) => Promise<{ page: Page; stop(signal?: NodeJS.Signals): Promise<void> }>;

async function runStudio(start: Start, use: (studio: Studio) => Promise<void>) {
  const folder = await realpath(await mkdtemp(join(tmpdir(), 'sinew-')));
  let running = await start(folder);
  const killAndRestart = async () => {
    await running.stop('SIGKILL');
    running = await start(folder);
    return running.page;
  };
  await use({ folder, page: running.page, killAndRestart });
  await running.stop();
  await rm(folder, { recursive: true, force: true });
}

/** `page` shows a real studio: the browser host's, or with `SINEW_HOST=electron`, Electron's. An uncaught error fails the test. */
export const test = base.extend<{ studio: Studio }>({
  studio: onElectron
    ? async ({ viewport, deviceScaleFactor, launchOptions: { args = [] } }, use) => {
        await runStudio(
          async (folder) => watched(await startElectron(folder, { viewport, deviceScaleFactor, args })),
          use,
        );
      }
    : async ({ context }, use) => {
        await runStudio(async (folder) => {
          const [{ url, stop }, page] = await Promise.all([startStudio(folder), context.newPage()]);
          const running = watched({ page, stop });
          await page.goto(url);
          return running;
        }, use);
      },
  page: ({ studio }, use) => use(studio.page),
});

function watched<Running extends { page: Page }>(running: Running) {
  running.page.on('pageerror', (error) => expect.soft(error, 'an uncaught error in the page').toBeUndefined());
  return running;
}
