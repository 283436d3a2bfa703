import { mkdtemp, realpath, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { test as base, expect } from '@playwright/test';
import { startStudio } from './studioProcess.ts';

export { expect };

/** `page` shows the studio of a real browser host that runs in `studio.folder`. An uncaught error fails the test. */
export const test = base.extend<{
  studio: { folder: string; url: string; stop(signal?: NodeJS.Signals): Promise<void> };
}>({
  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern.
  studio: async ({}, use) => {
    const folder = await realpath(await mkdtemp(join(tmpdir(), 'sinew-')));
    const { url, stop } = await startStudio(folder);
    await use({ folder, url, stop });
    await stop();
    await rm(folder, { recursive: true, force: true });
  },
  page: async ({ page, studio }, use) => {
    const errors: Error[] = [];
    page.on('pageerror', (error) => errors.push(error));
    await page.goto(studio.url);
    await use(page);
    expect(errors).toEqual([]);
  },
});
