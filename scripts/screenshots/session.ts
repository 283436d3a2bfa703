import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { type Browser, chromium, type Page } from '@playwright/test';
import { readBytes, writeBytes } from '../../electron/backend/files.ts';
import { withVips } from '../../electron/backend/pictures/vips.ts';
import { readProject } from '../../electron/backend/projectFile.ts';
import config from '../../playwright.config.ts';
import type { Bundle } from '../../shared/document/document.ts';
import type { Size } from '../../shared/geometry/vector.ts';
import { Driver } from '../../tests/e2e/driver.ts';
import { startStudio } from '../../tests/support/studioProcess.ts';

export const WEBP = { Q: 85, smart_subsample: true, effort: 6, keep: 'none' } as const;
export const SMALLEST_WINDOW: Size = { width: 1280, height: 720 };

export function inProject(path: string): string {
  return resolve(import.meta.dirname, '../..', path);
}

export async function readSample(name: string): Promise<Bundle> {
  return readProject(await readBytes(inProject(`resources/samples/${name}.sinew`)));
}

export async function writeImage(name: string, bytes: Uint8Array): Promise<void> {
  await writeBytes(inProject(`docs/images/${name}`), bytes);
  console.log(`Wrote docs/images/${name}, ${Math.round(bytes.length / 1000)} kB.`);
}

/** Runs `work` on the start screen of the built studio, in a folder of its own. */
export async function withStudio(
  viewport: Size,
  work: (driver: Driver, folder: string) => Promise<void>,
): Promise<void> {
  const folder = await mkdtemp(join(tmpdir(), 'sinew-'));
  const studio = await startStudio(folder);
  let browser: Browser | undefined;
  try {
    browser = await chromium.launch(config.use?.launchOptions);
    const page = await browser.newPage({ viewport });
    await page.goto(studio.url);
    await work(new Driver(page, 512), folder);
  } finally {
    await browser?.close();
    await studio.stop();
    await rm(folder, { recursive: true, force: true });
  }
}

/** A PNG of the window once nothing is under way, without tooltips and notices. */
export async function capture(page: Page, clip?: Size & { x: number; y: number }): Promise<Buffer> {
  await page.mouse.move(0, 0);
  // The overlays are drawn apart from the picture, and say nothing when they are done.
  await page.waitForTimeout(1000);
  await page.waitForFunction(() => !document.querySelector('[aria-busy=true]'), null, { timeout: 120_000 });
  return page.screenshot({ clip, animations: 'disabled', style: '.notices, .tooltip { display: none }' });
}

export async function shoot(page: Page, name: string): Promise<void> {
  const png = await capture(page);
  await writeImage(`${name}.webp`, await withVips((vips) => vips.Image.newFromBuffer(png).webpsaveBuffer(WEBP)));
}
