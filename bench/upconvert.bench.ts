import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { walkerFrame } from '../scripts/samples/walker.ts';
import type { Capture, Mesh3 } from '../shared/sequence3d/sequence.ts';
import { type UpconvertOptions, upconvert } from '../shared/sequence3d/upconvert/upconvert.ts';
import { captureOf, shapeError, shuffled } from '../tests/support/captures.ts';
import { cpuSeconds } from './meshTiming.ts';
import type { Benchmark, Table } from './report.ts';
import { benchCapture } from './sequences.ts';

const FACTOR = 3;
const FRAMES = 10;

/** `first` counts from the start of the folder. Tracking was not tuned on those without a target. */
const stretches = [
  { label: 'samba 40–49', name: 'samba', first: 40, target: '0.60' },
  { label: 'dancer', name: 'dancer', first: 0, target: '0.70' },
  { label: 'samba 110–119', name: 'samba', first: 110, target: '' },
  { label: 'mitch', name: 'mitch', first: 0, target: '' },
] as const;

interface Trial {
  error: number;
  secondsPerPair: number;
  warnings: number;
}

function meanError(made: Mesh3[], truth: Mesh3[]): number {
  const errors = made.flatMap((mesh, frame) =>
    frame % FACTOR === 0 ? [] : [shapeError(mesh, truth[frame], truth[0])],
  );
  return errors.reduce((sum, error) => sum + error) / errors.length;
}

function rebuild(truth: Mesh3[], method: UpconvertOptions['method']): Trial {
  // Copies, so that no run gains from what another has worked out about a frame.
  const kept = truth.filter((_, frame) => frame % FACTOR === 0).map((mesh) => ({ ...mesh }));
  const made: Mesh3[] = [];
  let warnings = 0;
  const seconds = cpuSeconds(() =>
    made.push(...upconvert(captureOf(kept), { factor: FACTOR, method }, () => warnings++)),
  );
  return { error: meanError(made, truth), secondsPerPair: seconds / (kept.length - 1), warnings };
}

async function accuracy(): Promise<Table> {
  const rows: Table['rows'] = [];
  for (const { label, name, first, target } of stretches) {
    const capture = await benchCapture(name);
    const truth = Array.from({ length: FRAMES }, (_, frame) => shuffled(capture.frame(first + frame), frame));
    const repeated = meanError(
      truth.map((_, frame) => truth[FACTOR * Math.round(frame / FACTOR)]),
      truth,
    );
    const [plain, refined] = [rebuild(truth, 'plain'), rebuild(truth, 'refined')];
    const percent = (error: number): string => `${(100 * error).toFixed(3)}%`;
    const scored = ({ error }: Trial): string => `${percent(error)} (${(error / repeated).toFixed(2)})`;
    rows.push([
      label,
      truth[0].topology.vertexCount.toLocaleString('en'),
      percent(repeated),
      scored(plain),
      scored(refined),
      target ? `(${target})` : 'not tuned on',
      `${plain.secondsPerPair.toFixed(2)}, ${refined.secondsPerPair.toFixed(2)}`,
      `${plain.warnings}, ${refined.warnings}`,
    ]);
  }
  return {
    title: 'Frame-rate up-conversion',
    columns: ['Capture', 'Vertices', 'Repeating', 'Plain', 'Refined', 'Target', 'Seconds a pair', 'Warnings'],
    rows,
    note:
      'Of ten frames, each shuffled, every third is kept and the others are rebuilt. The error is the symmetric mean ' +
      "distance to the nearest true vertex, over the diagonal of the first frame's box; in brackets, over that of " +
      'repeating the nearest kept frame. The last two columns give plain, then refined. Seconds are processor time, ' +
      'with the proposal of the rig and two new frames a pair, but no files. Target: 2 s at 20,000 vertices.',
  };
}

function memory(): Table {
  setFlagsFromString('--expose-gc');
  const collectGarbage: () => void = runInNewContext('gc');
  const inUse = (): number => {
    // Buffers are released a collection after their arrays.
    collectGarbage();
    collectGarbage();
    const { heapUsed, arrayBuffers } = process.memoryUsage();
    return heapUsed + arrayBuffers;
  };
  const walk: Capture = { frameCount: 43, frame: (index) => walkerFrame(index / 12) };
  const before = inUse();
  const rows: Table['rows'] = [];
  let [frame, warnings] = [0, 0];
  for (const _ of upconvert(walk, { factor: 2 }, () => warnings++)) {
    if (frame % 20 === 0 && frame > 0) rows.push([frame / 2, ((inUse() - before) / 2 ** 20).toFixed(1), warnings]);
    frame++;
  }
  return {
    title: 'Up-conversion: memory along a capture',
    columns: ['Frames done', 'MiB held', 'Warnings so far'],
    rows,
    note: 'A generated walker, 12 frames to a stride. Heap and buffers after a collection. Target: no growth.',
  };
}

export default { needsData: true, run: async () => [await accuracy(), memory()] } satisfies Benchmark;
