import { execFileSync } from 'node:child_process';
import { cp, mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { brotliCompressSync, gzipSync } from 'node:zlib';
import { type Browser, chromium } from '@playwright/test';
import { build } from 'rolldown';
import config from '../playwright.config.ts';
import { builtCommand, builtFolder } from '../tests/support/built.ts';
import { serveFolder } from '../tests/support/fileServer.ts';
import type { Benchmark, Table } from './report.ts';

const ROOT = resolve(import.meta.dirname, '..');
const SAMPLES = { Fox: 'fox.sts', Whales: 'whales.sts', 'Waving flag': 'flag.meshpack' };
const RUNS = 5;

async function sizes(folder: string): Promise<Table> {
  const files = { 'sinew-player.js': 'All that an .sts needs', 'sinew-player-meshpack.js': 'More for a .meshpack' };
  const rows = Object.entries(files).map(async ([file, purpose]) => {
    const bytes = await readFile(join(folder, file));
    const lengths = [bytes, gzipSync(bytes, { level: 9 }), brotliCompressSync(bytes)].map(({ length }) => length);
    return [purpose, ...lengths.map((length) => (length / 1000).toFixed(1))];
  });
  return {
    title: 'Player: size',
    columns: ['Script', 'kB', 'gzip', 'Brotli'],
    rows: await Promise.all(rows),
    note: 'Workers included. Targets, gzipped: 42 kB, and 25 more. DragonBones has 43 without its renderer, and Spine 66.',
  };
}

type InPage = typeof import('./inPage.ts');

/** Calls a function of `inPage.ts` in a new context, so that nothing is cached or compiled. */
type Caller = <Name extends keyof InPage>(
  pixelRatio: number,
  name: Name,
  ...given: Parameters<InPage[Name]>
) => Promise<Awaited<ReturnType<InPage[Name]>>>;

function callerFor(browser: Browser, origin: string): Caller {
  return async (deviceScaleFactor, name, ...given) => {
    const page = await browser.newPage({ viewport: { width: 1280, height: 900 }, deviceScaleFactor });
    await page.goto(origin, { waitUntil: 'networkidle' });
    return page.evaluate<never>(`bench.${name}(...${JSON.stringify(given)})`).finally(() => page.close());
  };
}

async function firstFrames(call: Caller): Promise<Table> {
  const rows: Table['rows'] = [];
  for (const file of Object.values(SAMPLES)) {
    const runs: { decoded: number; shown: number }[] = [];
    for (let run = 0; run < RUNS; run++) runs.push(await call(1, 'firstFrame', file));
    const median = (kind: 'decoded' | 'shown'): number =>
      Math.round(runs.map((run) => run[kind]).sort((a, b) => a - b)[RUNS >> 1]);
    rows.push([file, median('decoded'), median('shown')]);
  }
  return {
    title: 'Player: the first frame',
    columns: ['Sample', 'Decoded, ms', 'First frame, ms'],
    rows,
    note: `From asking for the script over loopback, with nothing cached; median of ${RUNS}. Target for the fox: 350 ms.`,
  };
}

async function rates(call: Caller): Promise<Table> {
  const rows = [
    ['fox.sts, 512 px', await call(1, 'rate', 'fox.sts', 512), 60],
    ['whales.sts, 512 px', await call(1, 'rate', 'whales.sts', 512), 60],
    ['flag.meshpack, 512 px', await call(1, 'rate', 'flag.meshpack', 512), '-'],
    ['fox.sts at pixel ratio 2', await call(2, 'rate', 'fox.sts', 512), 50],
    ['A bare page with those triangles', await call(2, 'bareRate', 'fox.sts', 512), '-'],
    ['Twenty foxes of 200 px, each at its own time', await call(1, 'rate', 'fox.sts', 200, 20), 30],
    ['The same, in step', await call(1, 'rate', 'fox.sts', 200, 20, true), '-'],
  ] as const;
  return {
    title: 'Player: frames a second',
    columns: ['Playing', 'Frames a second', 'Target'],
    rows: rows.map(([name, rate, target]) => [name, rate.toFixed(1), target]),
    note: 'Different pictures shown in four seconds, after three of playing, with software WebGL. Of twenty, the slowest counts. The display shows 60.',
  };
}

async function posing(call: Caller): Promise<Table> {
  const rows = [
    ['The Fox', await call(1, 'posing', 'fox.sts'), 0.5],
    ['The crowd of 5,070 nodes', await call(1, 'posing', null), 3],
  ] as const;
  return {
    title: 'Player: posing and skinning a frame',
    columns: ['Scene', 'Triangles', 'ms', 'Target'],
    rows: rows.map(([name, { triangles, milliseconds }, target]) => [name, triangles, milliseconds.toFixed(2), target]),
    note: 'From the keys to the vertices that the GPU takes, in Chromium: the mean over the scene, on its third playing.',
  };
}

async function times(folder: string): Promise<Table[]> {
  await writeFile(join(folder, 'index.html'), '<!doctype html><title>Player</title><script src="bench.js"></script>');
  await build({
    input: join(ROOT, 'bench/inPage.ts'),
    external: '/sinew-player.js',
    output: { file: join(folder, 'bench.js'), format: 'iife', name: 'bench' },
  });
  for (const [sample, file] of Object.entries(SAMPLES)) {
    const project = join(ROOT, 'resources/samples', `${sample}.sinew`);
    execFileSync(process.execPath, [builtCommand, 'encode', project, '-o', join(folder, file)], { stdio: 'ignore' });
  }
  const [server, browser] = await Promise.all([serveFolder(folder), chromium.launch(config.use?.launchOptions)]);
  try {
    const call = callerFor(browser, server.origin);
    return [await firstFrames(call), await rates(call), await posing(call)];
  } finally {
    server.close();
    await browser.close();
  }
}

export default {
  needsData: false,
  async run(): Promise<Table[]> {
    execFileSync(process.execPath, [join(ROOT, 'scripts/prepare.js')]);
    const folder = await mkdtemp(join(tmpdir(), 'sinew-'));
    try {
      await cp(join(builtFolder, 'player'), folder, { recursive: true });
      return [await sizes(folder), ...(await times(folder))];
    } finally {
      await rm(folder, { recursive: true, force: true });
    }
  },
} satisfies Benchmark;
