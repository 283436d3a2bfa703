import { mkdir, mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { chromium } from '@playwright/test';
import config from '../playwright.config.ts';
import { Driver } from '../tests/e2e/driver.ts';
import { startStudio } from '../tests/support/studioProcess.ts';

/* Makes the manual's picture of the built studio, with a sample open. */

const output = resolve(import.meta.dirname, '../docs/images/studio.png');
const folder = await mkdtemp(join(tmpdir(), 'sinew-'));
const studio = await startStudio(folder);
const browser = await chromium.launch(config.use?.launchOptions);
try {
  const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
  const driver = new Driver(page, 1);
  await page.goto(studio.url);
  await driver.button('Whales').click();
  await driver.button('Pause').click();
  await page
    .getByRole('button', { name: /^Mother back · 4, key at/ })
    .nth(3)
    .click();
  await page.mouse.move(0, 0);
  await page.locator('[aria-busy=true]').first().waitFor({ state: 'detached' });
  await mkdir(dirname(output), { recursive: true });
  await page.screenshot({ path: output });
} finally {
  await browser.close();
  await studio.stop();
  await rm(folder, { recursive: true, force: true });
}
