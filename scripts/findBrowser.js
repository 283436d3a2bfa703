import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

const COMMANDS = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'];

/**
 * A launcher may be a stub, and a download may lack its libraries. On Windows, asking would open a window.
 * @param {string} path
 * @returns {boolean}
 */
function works(path) {
  return existsSync(path) && (process.platform === 'win32' || spawnSync(path, ['--version']).status === 0);
}

/**
 * The Chromium for end-to-end tests: the one named by `SINEW_BROWSER`, Playwright's own, or one on the PATH.
 * @returns {Promise<string | undefined>}
 */
export async function findBrowser() {
  if (process.env.SINEW_BROWSER) return process.env.SINEW_BROWSER;
  const { chromium } = await import('@playwright/test');
  const folders = (process.env.PATH ?? '').split(delimiter);
  const onPath = COMMANDS.flatMap((command) => folders.map((folder) => join(folder, command)));
  return [chromium.executablePath(), ...onPath].find(works);
}
