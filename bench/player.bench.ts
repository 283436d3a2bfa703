import { execFileSync } from 'node:child_process';
import { cp, mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { brotliCompressSync, gzipSync } from 'node:zlib';
import { type Browser, chromium } from '@playwright/test';
import config from '../playwright.config.ts';
import { builtCommand, builtFolder } from '../tests/support/built.ts';
import { serveFolder } from '../tests/support/fileServer.ts';
import type { Benchmark, Table } from './report.ts';

const ROOT = resolve(import.meta.dirname, '..');
const SAMPLES = { Fox: 'fox.sts', Whales: 'whales.sts', 'Waving flag': 'flag.meshpack' };
const RUNS = 5;

interface Timing {
  decoded: number;
  shown: number;
  size: string;
  framesPerSecond: number;
}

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
    note: 'Workers included. Target for .sts: 25 kB gzipped. DragonBones has 43 without its renderer, and Spine 65.',
  };
}

/** Runs in the page. `seconds` is for how long frames are counted after the first. */
async function play([src, seconds]: readonly [string, number]): Promise<Timing> {
  const start = performance.now();
  const script = '/sinew-player.js';
  await import(script);
  const player = document.createElement('sinew-player');
  let decoded = 0;
  player.addEventListener('load', () => {
    decoded = performance.now() - start;
  });
  player.src = src;
  document.body.append(player);
  await player.drawn();
  const shown = performance.now() - start;
  let frames = 0;
  player.addEventListener('frame', () => frames++);
  await new Promise((resolve) => setTimeout(resolve, 1000 * seconds));
  const size = `${player.canvas.width}×${player.canvas.height}`;
  return { decoded, shown, size, framesPerSecond: frames / seconds };
}

/** Each run has a new context, so nothing is cached or compiled. */
async function timeSample(browser: Browser, origin: string, file: string): Promise<Table['rows'][number]> {
  const runs: Timing[] = [];
  for (let run = 0; run < RUNS; run++) {
    const page = await browser.newPage({ viewport: config.use?.viewport });
    await page.goto(origin, { waitUntil: 'networkidle' });
    runs.push(await page.evaluate(play, [file, run === 0 ? 3 : 0] as const));
    await page.close();
  }
  const median = (kind: 'decoded' | 'shown'): number =>
    Math.round(runs.map((run) => run[kind]).sort((a, b) => a - b)[RUNS >> 1]);
  return [file, runs[0].size, median('decoded'), median('shown'), runs[0].framesPerSecond.toFixed(1)];
}

async function times(folder: string): Promise<Table> {
  await writeFile(join(folder, 'index.html'), '<!doctype html><title>Player</title>');
  for (const [sample, file] of Object.entries(SAMPLES)) {
    const project = join(ROOT, 'resources/samples', `${sample}.sinew`);
    execFileSync(process.execPath, [builtCommand, 'encode', project, '-o', join(folder, file)], { stdio: 'ignore' });
  }
  const [server, browser] = await Promise.all([serveFolder(folder), chromium.launch(config.use?.launchOptions)]);
  try {
    const rows: Table['rows'] = [];
    for (const file of Object.values(SAMPLES)) rows.push(await timeSample(browser, server.origin, file));
    return {
      title: 'Player: time',
      columns: ['Sample', 'Pixels', 'Decoded, ms', 'First frame, ms', 'Frames a second'],
      rows,
      note: `From asking for the script over loopback, with nothing cached; median of ${RUNS}. Target for the fox's first frame: 200 ms.`,
    };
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
      return [await sizes(folder), await times(folder)];
    } finally {
      await rm(folder, { recursive: true, force: true });
    }
  },
} satisfies Benchmark;
