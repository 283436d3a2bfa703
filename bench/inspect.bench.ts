import { execFileSync } from 'node:child_process';
import { mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { type Browser, chromium, expect, type Page } from '@playwright/test';
import { readProject } from '../electron/backend/projectFile.ts';
import config from '../playwright.config.ts';
import { FieldLog } from '../shared/bits/fieldLog.ts';
import { encodeMesh2 } from '../shared/codecs/mesh2d/encode.ts';
import { decodeSts } from '../shared/codecs/sts/decode.ts';
import { encodeSts } from '../shared/codecs/sts/encode.ts';
import { gridNodes } from '../shared/document/mesh/uniform.ts';
import { Driver } from '../tests/e2e/driver.ts';
import { startStudio } from '../tests/support/studioProcess.ts';
import type { Benchmark, Table } from './report.ts';
import { tasksOf, traceOf } from './trace.ts';

const ROOT = resolve(import.meta.dirname, '..');
const WHEEL_STEPS = 40;
const patiently = expect.configure({ timeout: 120_000 });

/** A thousand nodes that ripple for ten seconds. */
function longMesh(): Uint8Array {
  const rest = gridNodes(32, 32, { width: 16, height: 16 });
  const frames = Array.from({ length: 250 }, (_, frame) =>
    rest.map((value, at) => (frame === 0 ? value : value + 9 * Math.sin(frame / 3 + rest[at ^ 1] / 40))),
  );
  return encodeMesh2([{ boundary: null, grid: { columns: 32, rows: 32, split: 0 }, frames }], 2);
}

/** The Fox sample, scene after scene. Nearly all of its fields are range-coded. */
async function longTexture(): Promise<Uint8Array> {
  const { project } = await readProject(await readFile(join(ROOT, 'resources/samples/Fox.sinew')));
  const log = new FieldLog();
  const { bytes } = encodeSts(project);
  decodeSts(bytes, log);
  // A scene is an access unit of its own, so it can be repeated as it is.
  const [, , header, scene] = log.fields;
  const scenes = new Array(Math.ceil(1e6 / log.count)).fill(bytes.subarray(scene.bit / 8));
  const stream = Buffer.concat([bytes.subarray(0, scene.bit / 8), ...scenes]);
  stream.writeUInt32BE(stream.length, header.bit / 8 + 4);
  return stream;
}

/** The most memory that a process has ever held, in MB. Only Linux tells. */
async function peakMemory(pid: number | undefined): Promise<number> {
  const status = await readFile(`/proc/${pid}/status`, 'utf8').catch(() => '');
  return Math.round((Number(/VmHWM:\s*(\d+)/.exec(status)?.[1]) * 1024) / 1e6);
}

/** The seconds that all its threads have computed. */
async function processorTime(pid: number | undefined): Promise<number> {
  const stat = await readFile(`/proc/${pid}/stat`, 'utf8').catch(() => '');
  const [user, system] = stat.slice(stat.lastIndexOf(')')).split(' ').slice(12);
  return (Number(user) + Number(system)) / 100;
}

function total(numbers: number[]): number {
  return numbers.reduce((sum, number) => sum + number);
}

/** From the drop until the tree and the bytes have been painted. */
async function timeOpening(driver: Driver, path: string): Promise<number> {
  const start = performance.now();
  await driver.drop(path);
  await driver.page.waitForFunction(
    () => document.querySelector('[role=treeitem]') && document.querySelector('.hex-row'),
  );
  await driver.page.evaluate(() => new Promise((painted) => requestAnimationFrame(() => setTimeout(painted))));
  return (performance.now() - start) / 1000;
}

/** The page's processor time for a turn of the wheel over the unfolded tree, in milliseconds: the mean, and the longest task. */
async function timeScrolling(browser: Browser, page: Page): Promise<string[]> {
  await page.getByRole('tree').hover();
  const events = await traceOf(browser, page, async () => {
    for (let step = 0; step < WHEEL_STEPS; step++) {
      await page.mouse.wheel(0, 100);
      await page.evaluate(() => new Promise(requestAnimationFrame));
    }
  });
  const times = tasksOf(events).map(({ processor }) => processor);
  return [total(times) / WHEEL_STEPS, Math.max(...times)].map((time) => time.toFixed(1));
}

async function measure(name: string, bytes: Uint8Array): Promise<Table['rows'][number]> {
  const folder = await mkdtemp(join(tmpdir(), 'sinew-'));
  await writeFile(join(folder, name), bytes);
  const studio = await startStudio(folder);
  const browser = await chromium.launch(config.use?.launchOptions);
  try {
    const page = await browser.newPage({ viewport: config.use?.viewport });
    page.setDefaultTimeout(120_000);
    const driver = new Driver(page, 1);
    await page.goto(studio.url, { waitUntil: 'networkidle' });
    const [{ pid }] = await traceOf(browser, page, async () => {});
    const processes = [pid, studio.pid];
    const idle = total(await Promise.all(processes.map(peakMemory)));
    const before = total(await Promise.all(processes.map(processorTime)));
    const seconds = await timeOpening(driver, join(folder, name));
    const computed = total(await Promise.all(processes.map(processorTime))) - before;
    await driver.button('Pause').click();
    const fields = /Fields\s*([\d,]+)/.exec(await driver.region('Stream').innerText())?.[1] ?? '';
    await driver.button('Unfold all').click();
    await patiently(driver.picture).toHaveAttribute('aria-busy', 'false');

    // Nothing is cut short if the last row of the tree holds the last bit of the file.
    await page.getByRole('tree').press('End');
    const [, bit, bits] = await page.getByRole('treeitem', { selected: true }).locator('> *').allInnerTexts();
    const isWhole = Math.ceil(Number(bit) + Number(bits)) >= 8 * bytes.length - 1;
    await page.getByRole('tree').press('Home');
    // Before tracing, which takes memory of its own.
    const memory = await Promise.all(processes.map(peakMemory));
    const scrolling = await timeScrolling(browser, page);
    return [
      name,
      bytes.length,
      fields,
      seconds.toFixed(2),
      computed.toFixed(2),
      ...scrolling,
      ...memory,
      total(memory) - idle,
      isWhole ? 'yes' : 'NO',
    ];
  } finally {
    await browser.close();
    await studio.stop();
    await rm(folder, { recursive: true, force: true });
  }
}

export default {
  needsData: false,
  async run(): Promise<Table[]> {
    execFileSync(process.execPath, [join(ROOT, 'node_modules/vite/bin/vite.js'), 'build'], { cwd: ROOT });
    return [
      {
        title: 'Inspecting a million fields',
        columns: [
          'Stream',
          'Bytes',
          'Fields',
          'Shown after, s',
          'Processor, s',
          'Wheel step, ms',
          'Longest task, ms',
          'Page, MB',
          'Backend, MB',
          'Both, over idle, MB',
          'To its end',
        ],
        rows: [await measure('ripple.mesh2', longMesh()), await measure('foxes.sts', await longTexture())],
        note: 'The built studio in Chromium, through the browser host. Opening is by the clock, from dropping the file on a fresh studio until the tree and the bytes are painted, with the processor time of all threads of the page and the backend beside it. Scrolling is the processor time of the page’s thread, with every group unfolded. Memory is each process’s peak resident size; idle is both at the start screen. Targets: 2 s, smooth scrolling (16 ms), 500 MB.',
      },
    ];
  },
} satisfies Benchmark;
