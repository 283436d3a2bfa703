import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { chromium } from '@playwright/test';
import { readPicture } from '../electron/backend/pictures/read.ts';
import config from '../playwright.config.ts';
import { removeBackground } from '../shared/editing/art/removeBackground.ts';
import { Driver } from '../tests/e2e/driver.ts';
import { dataPath } from '../tests/support/data.ts';
import { startStudio } from '../tests/support/studioProcess.ts';
import { cpuSeconds } from './meshTiming.ts';
import type { Benchmark, Table } from './report.ts';
import { type Cost, tasksOf, traceOf } from './trace.ts';

const FILES = ['pandaSword.ora', 'animeeffects_sample.psd', 'skellington.psd'];
const DRAWINGS = ['char1', 'char3', 'char5'];
const PATIENCE = { timeout: 900_000 };

/** Runs in the page: notes each value that the bar of the opening takes. */
function watchProgress(): void {
  const seen = new Set<number>();
  Object.assign(window, { seen });
  new MutationObserver(() => {
    const bar = document.querySelector<HTMLProgressElement>('progress[aria-label^=Opening]');
    if (bar) seen.add(bar.value);
  }).observe(document.body, { subtree: true, attributeFilter: ['value'] });
}

function secondsSince(start: number): string {
  return ((performance.now() - start) / 1000).toFixed(1);
}

/** Seconds until the picture shows, for an edit while layers are vectorized, and until all of them are. */
async function openAndEdit(driver: Driver, name: string): Promise<string[]> {
  const vectorizing = driver.page.getByRole('progressbar', { name: 'Vectorizing' });
  const start = performance.now();
  await driver.drop(dataPath(`layered/characters/${name}`));
  await driver.picture.locator('canvas:visible').first().waitFor(PATIENCE);
  await driver.page.evaluate(() => new Promise((drawn) => requestAnimationFrame(() => requestAnimationFrame(drawn))));
  const shown = secondsSince(start);

  const editing = performance.now();
  await driver.type('Name', 'Renamed');
  await driver.button('Undo rename layer').waitFor(PATIENCE);
  const edited = secondsSince(editing);
  const inTime = await vectorizing.isVisible();
  await vectorizing.waitFor({ state: 'hidden', ...PATIENCE });
  return [shown, inTime ? edited : 'too late', secondsSince(start)];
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
    await page.evaluate(watchProgress);
    let times: string[] = [];
    const tasks = tasksOf(
      await traceOf(browser, page, async () => {
        times = await openAndEdit(driver, name);
      }),
    );
    const steps = await page.evaluate(() => Reflect.get(window, 'seen').size);
    const longest = (by: keyof Cost): number => Math.round(tasks.reduce((most, task) => Math.max(most, task[by]), 0));
    return [name, steps, ...times, longest('clock'), longest('processor')];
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
          'Steps of progress',
          'Picture shown, s',
          'An edit meanwhile, s',
          'All vectorized, s',
          'Longest task, ms',
          'In processor ms',
        ],
        rows: await inTurn(FILES, measureOpening),
        note: 'Wall time from the drop, in the built studio (`npm run build` first) with a cold backend. The edit is a rename, typed while layers are being vectorized. The longest task is the page’s from the drop to the end. Target: skellington.psd shown in 10 s.',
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
