import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { chromium } from '@playwright/test';
import { readPicture } from '../electron/backend/pictures/read.ts';
import config from '../playwright.config.ts';
import { removeBackground } from '../shared/art/removeBackground.ts';
import { Driver } from '../tests/e2e/driver.ts';
import { dataPath } from '../tests/support/data.ts';
import { startStudio } from '../tests/support/studioProcess.ts';
import { cpuSeconds } from './meshTiming.ts';
import type { Benchmark, Table } from './report.ts';

const FILES = ['pandaSword.ora', 'animeeffects_sample.psd', 'skellington.psd'];
const DRAWINGS = ['char1', 'char3', 'char5'];
const PATIENCE = { timeout: 300_000 };

/** Runs in the page. */
function watchPage(): void {
  const seen = { longestTask: 0, progress: new Set<number>() };
  Object.assign(window, { seen });
  new PerformanceObserver((list) => {
    for (const { duration } of list.getEntries()) seen.longestTask = Math.max(seen.longestTask, duration);
  }).observe({ type: 'longtask' });
  new MutationObserver(() => {
    const bar = document.querySelector<HTMLProgressElement>('progress[aria-label^=Opening]');
    if (bar) seen.progress.add(bar.value);
  }).observe(document.body, { subtree: true, attributeFilter: ['value'] });
}

async function measureOpening(name: string): Promise<Table['rows'][number]> {
  const folder = await mkdtemp(join(tmpdir(), 'sinew-'));
  const studio = await startStudio(folder);
  const browser = await chromium.launch(config.use?.launchOptions);
  try {
    const page = await browser.newPage({ viewport: config.use?.viewport });
    const driver = new Driver(page, 1);
    await page.goto(studio.url);
    await driver.region('Samples').getByRole('button').first().waitFor(PATIENCE);
    await page.evaluate(watchPage);
    const start = performance.now();
    const since = (from: number): string => ((performance.now() - from) / 1000).toFixed(1);
    await driver.drop(dataPath(`layered/characters/${name}`));
    await driver.layers.first().waitFor(PATIENCE);
    const listed = since(start);
    await driver.picture.locator('canvas:visible').first().waitFor(PATIENCE);
    const shown = since(start);

    const editing = performance.now();
    await driver.type('Name', 'Renamed');
    await driver.button('Undo rename layer').waitFor(PATIENCE);
    const edited = since(editing);
    const stillVectorizing = await page.getByRole('progressbar', { name: 'Vectorizing' }).isVisible();
    await page.getByRole('progressbar', { name: 'Vectorizing' }).waitFor({ state: 'hidden', ...PATIENCE });
    const { longestTask, steps } = await page.evaluate(() => {
      const seen = Reflect.get(window, 'seen');
      return { longestTask: seen.longestTask, steps: seen.progress.size };
    });
    return [name, listed, shown, steps, stillVectorizing ? edited : 'too late', since(start), Math.round(longestTask)];
  } finally {
    await browser.close();
    await studio.stop();
    await rm(folder, { recursive: true, force: true });
  }
}

async function measureRemoval(name: string): Promise<Table['rows'][number]> {
  const read = (file: string): ReturnType<typeof readPicture> =>
    readPicture(dataPath(`art/animated_drawings/${name}/${file}`));
  const [drawing, mask] = [await read('texture.png'), await read('mask.png')];
  let cleared = drawing;
  const seconds = cpuSeconds(() => {
    cleared = removeBackground(drawing, name);
  });
  let [kept, inMask, inBoth] = [0, 0, 0];
  for (let at = 0; at < mask.data.length; at += 4) {
    const [ours, theirs] = [cleared.data[at + 3] > 127, mask.data[at] > 127];
    kept += Number(ours);
    inMask += Number(theirs);
    inBoth += Number(ours && theirs);
  }
  return [name, (inBoth / (kept + inMask - inBoth)).toFixed(3), (inBoth / kept).toFixed(3), seconds.toFixed(2)];
}

async function inTurn<Row>(names: string[], measure: (name: string) => Promise<Row>): Promise<Row[]> {
  const rows: Row[] = [];
  for (const name of names) rows.push(await measure(name));
  return rows;
}

export default {
  needsData: true,
  async run(): Promise<Table[]> {
    return [
      {
        title: 'Opening layered art in the studio',
        columns: [
          'File',
          'Layers listed, s',
          'Picture shown, s',
          'Steps of progress',
          'An edit meanwhile, s',
          'All vectorized, s',
          'Longest task, ms',
        ],
        rows: await inTurn(FILES, measureOpening),
        note: 'Wall time from the drop, in the built studio (`npm run build` first) with a cold backend. The edit is a rename, typed while layers are being vectorized. The longest task is the page’s from the drop to the end; 0 is under 50 ms. Target: skellington.psd shown in 10 s.',
      },
      {
        title: 'Removing the paper from drawings',
        columns: ['Drawing', 'Intersection over union', 'Share of ours in the mask', 'Processor time, s'],
        rows: await inTurn(DRAWINGS, measureRemoval),
        note: 'Against the masks that come with the drawings, which reach a few pixels beyond the ink. The method was tuned on these three.',
      },
    ];
  },
} satisfies Benchmark;
