import { execFile, execFileSync } from 'node:child_process';
import { mkdtemp, rm } from 'node:fs/promises';
import { availableParallelism, tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { promisify } from 'node:util';
import { saveProject } from '../electron/backend/projectFile.ts';
import { restPlace } from '../shared/runtime/tracks.ts';
import { builtCommand } from '../tests/support/built.ts';
import { ffmpegMissing } from '../tests/support/command.ts';
import { slidingBadge } from '../tests/support/slidingBadge.ts';
import type { Benchmark, Table } from './report.ts';

const ROOT = resolve(import.meta.dirname, '..');
const FOX = join(ROOT, 'resources/samples/Fox.sinew');
const FOX_FRAMES = 100;
/** Long enough for the collector to have settled: it lets some tens of megabytes of spent frames lie. */
const SHORT = 200;
const SCALE = 4;
const OUTPUTS = ['x.gif', 'x.apng', 'x.webp', 'x/', 'x.json', 'x.glb', ...(ffmpegMissing ? [] : ['x.mp4', 'x.webm'])];

/** Loaded before the command, and so by its threads too. It prints kibibytes. */
const PEAK_REPORTER = `import { isMainThread } from 'node:worker_threads';
  if (isMainThread) process.on('exit', () => console.log(process.resourceUsage().maxRSS));`;

async function render(folder: string, ...line: string[]): Promise<{ seconds: number; mebibytes: number }> {
  const reporter = `data:text/javascript,${encodeURIComponent(PEAK_REPORTER)}`;
  const start = performance.now();
  const { stdout } = await promisify(execFile)(
    process.execPath,
    ['--import', reporter, builtCommand, 'render', ...line],
    {
      cwd: folder,
    },
  );
  return { seconds: (performance.now() - start) / 1000, mebibytes: Number(stdout.trim().split('\n').at(-1)) / 1024 };
}

async function speedUp(folder: string): Promise<Table> {
  const cores = availableParallelism();
  const counts = [1, 2, 4, 8, 16].filter((count) => count < cores).concat(cores);
  const times: number[] = [];
  for (const count of counts)
    times.push(
      (await render(folder, FOX, '-o', 'fox.gif', '--frames', `0-${FOX_FRAMES - 1}`, '--threads', `${count}`)).seconds,
    );
  return {
    title: 'Exporting on several cores',
    columns: ['Threads', 'Seconds', 'Frames a second', 'Speed-up'],
    rows: counts.map((count, at) => [
      count,
      times[at].toFixed(1),
      (FOX_FRAMES / times[at]).toFixed(1),
      `${(times[0] / times[at]).toFixed(2)}×`,
    ]),
    note: `The Fox as a GIF, ${FOX_FRAMES} frames of 512×512: the whole command, with its start.`,
  };
}

async function peakMemory(folder: string): Promise<Table> {
  const bundle = slidingBadge();
  const [scene] = bundle.project.scenes;
  scene.frameCount = 10 * SHORT;
  scene.actors[0].layers[0].look = 'picture';
  scene.actors[0].tracks.place = Array.from({ length: scene.frameCount / 10 + 1 }, (_, key) => ({
    frame: 10 * key,
    value: { ...restPlace, offset: { x: key % 2 === 0 ? -11 : 11, y: 0 } },
    easing: 'linear',
  }));
  await saveProject(join(folder, 'badge.sinew'), bundle);

  const rows: Table['rows'] = [];
  for (const output of OUTPUTS) {
    const peakOf = async (frames: number): Promise<number> =>
      (await render(folder, 'badge.sinew', '-o', output, '--scale', `${SCALE}`, '--frames', `0-${frames - 1}`))
        .mebibytes;
    const [short, long] = [await peakOf(SHORT), await peakOf(10 * SHORT)];
    rows.push([
      output.replace('x/', 'DIR/').replace('x.', '.'),
      short.toFixed(0),
      long.toFixed(0),
      `${(long / short).toFixed(2)}×`,
    ]);
  }
  const [width, height] = [SCALE * scene.width, SCALE * scene.height];
  const held = (9 * SHORT * width * height * 4) / 2 ** 20;
  return {
    title: 'Peak memory of an export',
    columns: ['Output', `${SHORT} frames, MiB`, `${10 * SHORT} frames, MiB`, 'Growth'],
    rows,
    note:
      `The resident size of \`sinew render\` with its threads, but without ffmpeg, for a disc that slides in ${width}×${height}. ` +
      `Holding the frames would add ${held.toFixed(0)} MiB.`,
  };
}

export default {
  needsData: false,
  async run(): Promise<Table[]> {
    execFileSync(process.execPath, ['node_modules/vite/bin/vite.js', 'build'], { cwd: ROOT, stdio: 'inherit' });
    const folder = await mkdtemp(join(tmpdir(), 'sinew-bench-'));
    try {
      return [await speedUp(folder), await peakMemory(folder)];
    } finally {
      await rm(folder, { recursive: true, force: true });
    }
  },
} satisfies Benchmark;
