import { execFileSync } from 'node:child_process';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { type Browser, chromium, expect, type Page } from '@playwright/test';
import { saveProject } from '../electron/backend/projectFile.ts';
import config from '../playwright.config.ts';
import { type At, Driver } from '../tests/e2e/driver.ts';
import { dataMissing, dataPath } from '../tests/support/data.ts';
import { startStudio } from '../tests/support/studioProcess.ts';
import { crowd, crowdRoot, crowdSize } from './crowd.ts';
import type { Benchmark, Table } from './report.ts';
import { type Cost, scriptBetween, tasksOf, traceOf } from './trace.ts';

const ROOT = resolve(import.meta.dirname, '..');
const FOX = join(ROOT, 'resources/samples/Fox.sinew');
const STEPS = 120;
const EDITS = 1000;
const patiently = expect.configure({ timeout: 120_000 });

type Row = Table['rows'][number];

function percentile(costs: Cost[], share: number, kind: keyof Cost): string {
  const sorted = costs.map((cost) => cost[kind]).sort((a, b) => a - b);
  return sorted[Math.ceil(share * sorted.length) - 1].toFixed(1);
}

function frameRow(name: string, costs: Cost[]): Row {
  const times = [percentile(costs, 0.5, 'clock'), percentile(costs, 0.95, 'clock')];
  return [name, costs.length, ...times, percentile(costs, 0.95, 'processor')];
}

function launchBrowser(): Promise<Browser> {
  return chromium.launch(config.use?.launchOptions);
}

/* Waiting by role or by `expect` would walk the whole page on its main thread, and that would count as the studio's work. */

async function chooseFile(page: Page, path: string): Promise<void> {
  await page.locator('.modal label:has-text("File name") input').fill(path);
  await page.keyboard.press('Enter');
}

async function pictureShown(page: Page): Promise<void> {
  await page.waitForFunction(() => document.querySelector('.frame canvas:not([hidden])[style*="left"]'));
}

/** Seconds from starting `sinew studio Fox.sinew` until its picture is drawn. */
async function timeLaunch(folder: string, running: Browser | null): Promise<string> {
  const start = performance.now();
  const starting = startStudio(folder, FOX);
  const browser = running ?? (await launchBrowser());
  const page = await browser.newPage({ viewport: config.use?.viewport });
  const studio = await starting;
  await page.goto(studio.url, { waitUntil: 'commit' });
  await pictureShown(page);
  const seconds = (performance.now() - start) / 1000;
  await (running ? page.close() : browser.close());
  await studio.stop();
  return seconds.toFixed(2);
}

async function timeMotion(browser: Browser, driver: Driver, name: string, grip: At): Promise<Row[]> {
  const { page } = driver;
  await driver.tab('Animate');
  await driver.settle();
  await driver.exportedSize();
  const [x, y] = await driver.onScreen(grip);
  await page.keyboard.press('w');
  await page.mouse.move(x, y);
  const dragged = await traceOf(browser, page, async () => {
    await page.mouse.down();
    for (let step = 1; step <= STEPS; step++) await page.mouse.move(x + 5 + step / 8, y + 4 + step / 8);
  });
  await page.mouse.up();
  await patiently(driver.button(/^Undo (rotate|turn|pose)/)).toBeVisible();
  await page.keyboard.press('ControlOrMeta+z');
  await driver.settle();
  await driver.exportedSize();

  const played = await traceOf(browser, page, async () => {
    await page.keyboard.press('Space');
    await driver.playhead.evaluate(
      (playhead, frames) =>
        new Promise<void>((done) => {
          const observer = new MutationObserver(() => {
            console.timeStamp('frame');
            if (frames-- > 0) return;
            observer.disconnect();
            done();
          });
          observer.observe(playhead, { attributeFilter: ['aria-valuenow'] });
        }),
      STEPS,
    );
  });
  await page.keyboard.press('Space');
  return [
    frameRow(`${name}: dragging the bone that carries the rest`, scriptBetween(dragged, 'move')),
    frameRow(`${name}: playing`, scriptBetween(played, 'frame')),
  ];
}

/** Each edit nudges the actor, which sets a key. */
async function weighHistory({ page }: Driver): Promise<number> {
  const session = await page.context().newCDPSession(page);
  const weigh = async (): Promise<number> => {
    await session.send('HeapProfiler.collectGarbage');
    const { usedSize, backingStorageSize } = await session.send('Runtime.getHeapUsage');
    return usedSize + backingStorageSize;
  };
  await page
    .getByRole('region', { name: 'Outline' })
    .getByRole('button', { name: 'Crowd', exact: true })
    .last()
    .click();
  const before = await weigh();
  await page.evaluate((edits) => {
    for (let edit = 0; edit < edits; edit++) {
      const key = edit % 2 ? 'ArrowLeft' : 'ArrowRight';
      document.body.dispatchEvent(new KeyboardEvent('keydown', { key, bubbles: true, cancelable: true }));
    }
  }, EDITS);
  const growth = (await weigh()) - before;
  await page.keyboard.press('ControlOrMeta+Shift+h');
  await patiently(page.getByRole('option', { selected: true, name: /actor/i })).toHaveAttribute(
    'aria-posinset',
    `${EDITS + 1}`,
  );
  return growth;
}

async function measure(folder: string, browser: Browser): Promise<Table[]> {
  const launches = [
    ['Starting Chromium too', await timeLaunch(folder, null)],
    ['With Chromium running', await timeLaunch(folder, browser)],
  ];
  const bundle = crowd();
  await saveProject(join(folder, 'crowd.sinew'), bundle);
  const studio = await startStudio(folder);
  try {
    const page = await browser.newPage({ viewport: config.use?.viewport });
    page.setDefaultTimeout(120_000);
    const driver = new Driver(page, 512);
    await page.goto(studio.url);
    await page.evaluate(() => window.addEventListener('pointermove', () => console.timeStamp('move'), true));
    const stalls: Row[] = [];
    const watch = async (name: string, work: () => Promise<void>): Promise<void> => {
      const tasks = tasksOf(await traceOf(browser, page, work));
      stalls.push([name, percentile(tasks, 1, 'clock'), percentile(tasks, 1, 'processor')]);
    };
    const open = async (path: string, title: string): Promise<void> => {
      await page.keyboard.press('ControlOrMeta+o');
      await chooseFile(page, path);
      await page.waitForFunction((name) => document.title.includes(name), title);
      await pictureShown(page);
    };
    const exportAs = async (label: string): Promise<void> => {
      await page.keyboard.press('ControlOrMeta+e');
      await page.locator('.export select').first().selectOption({ label });
      await page.locator('[aria-label="Decoded preview"]').waitFor();
      await page.locator('.modal [type=submit]').click();
      await chooseFile(page, join(folder, 'exported'));
      await page
        .locator('.notice', { hasText: /^Exported exported/ })
        .last()
        .waitFor();
    };

    await watch('Opening the Fox', () => open(FOX, 'Fox'));
    const frames = await timeMotion(browser, driver, 'Fox', [232, 410]);
    await watch('Exporting it as .sts', () => exportAs('Synthesized Texture (.sts)'));
    await watch('Opening the crowd', () => open(join(folder, 'crowd.sinew'), 'crowd'));
    driver.frameWidth = crowdSize.width;
    frames.push(...(await timeMotion(browser, driver, 'Crowd', [crowdRoot.x, crowdRoot.y])));
    await watch('Exporting it as .meshpack', () => exportAs('Mesh package (.meshpack)'));
    const growth = await weighHistory(driver);
    if (!dataMissing) {
      await driver.menu('File', 'Close project');
      await driver.button('Don’t save').click();
      const psd = dataPath('layered/characters/animeeffects_sample.psd');
      await watch('Importing animeeffects_sample.psd', () => open(psd, 'animeeffects'));
    }

    const pixels = Object.values(bundle.pictures).reduce((sum, { data }) => sum + data.length, 0);
    const megabytes = (bytes: number): string => (bytes / 1e6).toFixed(1);
    return [
      {
        title: 'Studio: script for one frame',
        columns: ['Work', 'Frames', 'Median ms', '95th percentile ms', 'The same in processor ms'],
        rows: frames,
        note: "From Chromium's trace of the main thread, at 1280×720 with software WebGL. The crowd has 30 layers, 60 bones and 5,070 nodes. In playing, a frame is one of the scene's, and may be drawn two or three times. Target: under 8 ms at the 95th percentile.",
      },
      {
        title: 'Studio: the longest task on the main thread',
        columns: ['During', 'ms', 'Processor ms'],
        rows: stalls,
        note: 'Target: 100 ms or less.',
      },
      {
        title: 'Studio: from launch to the Fox on screen',
        columns: ['Launch', 'Seconds'],
        rows: launches,
        note: 'With the browser host. Target: 2 s or less.',
      },
      {
        title: 'Studio: memory of the history',
        columns: ['Edits', 'Growth MB', 'Pictures MB, one copy'],
        rows: [[EDITS, megabytes(growth), megabytes(pixels)]],
        note: 'Heap and array buffers of the page after a collection, for the crowd. Target: no edit copies a picture.',
      },
    ];
  } finally {
    await studio.stop();
  }
}

export default {
  needsData: false,
  async run(): Promise<Table[]> {
    execFileSync(process.execPath, ['node_modules/vite/bin/vite.js', 'build'], { cwd: ROOT, stdio: 'inherit' });
    const folder = await mkdtemp(join(tmpdir(), 'sinew-'));
    const browser = await launchBrowser();
    try {
      return await measure(folder, browser);
    } finally {
      await browser.close();
      await rm(folder, { recursive: true, force: true });
    }
  },
} satisfies Benchmark;
