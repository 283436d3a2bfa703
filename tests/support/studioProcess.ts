import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { builtCommand } from './built.ts';

/** Starts the built `sinew studio` in `folder`, with settings of its own. */
export function startStudio(folder: string, ...parameters: string[]) {
  return startStudioOf(builtCommand, folder, ...parameters);
}

export async function startStudioOf(command: string, folder: string, ...parameters: string[]) {
  const child = spawn(process.execPath, [command, 'studio', '--browser', '--no-open', ...parameters], {
    cwd: folder,
    env: { ...process.env, SINEW_SETTINGS: join(folder, '.settings') },
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const ended = once(child, 'exit');
  const stop = async (signal?: NodeJS.Signals) => {
    child.kill(signal);
    await ended;
  };
  for await (const url of createInterface(child.stdout)) return { url, stop, pid: child.pid };
  throw new Error('sinew studio printed no address; has `npm run build` been run?');
}
