import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { brotliCompressSync, gzipSync } from 'node:zlib';
import { readPicture } from '../electron/backend/pictures/read.ts';
import { economizeMotion } from '../shared/codecs/mesh2d/economize.ts';
import { encodeMesh2 } from '../shared/codecs/mesh2d/encode.ts';
import type { MeshSequence } from '../shared/codecs/mesh2d/sequence.ts';
import type { Mesh } from '../shared/document/document.ts';
import { meshTriangles, toHalfPixels } from '../shared/document/mesh/triangulate.ts';
import { coveringGrid, innerGrid } from '../shared/document/mesh/uniform.ts';
import type { Coordinates } from '../shared/geometry/coordinates.ts';
import { norm } from '../shared/geometry/vector.ts';
import { type Bitmap, createSurface, toBitmap } from '../shared/image/bitmap.ts';
import { psnr } from '../shared/image/psnr.ts';
import { drawTriangles } from '../shared/image/triangles.ts';
import { MeshTracker } from '../shared/tracking/tracker.ts';
import { dataPath } from '../tests/support/data.ts';
import { cpuSeconds } from './meshTiming.ts';
import type { Benchmark, Table } from './report.ts';
import { blockMatched } from './trackBaselines.ts';

const cif = { x: 0, y: 0, width: 352, height: 288 };
/** The camera pans away from any one mesh, so a new one is laid after this many frames. */
const shotLength = 25;
/** Block matching is slow, so predictions are scored on one frame in this many. */
const scoredEvery = 6;

function mean(values: readonly number[]): number {
  return values.reduce((sum, value) => sum + value, 0) / values.length;
}

async function endPointError(): Promise<Table> {
  const path = (name: string): string => dataPath(`video/middlebury/RubberWhale/${name}`);
  const [first, second] = [await readPicture(path('frame10.png')), await readPicture(path('frame11.png'))];
  const flow = readFileSync(path('flow10.flo'));
  const rows = [0, 8].map((inset) => {
    const mesh = innerGrid({ x: inset, y: inset, width: first.width - inset, height: first.height - inset }, 16);
    const tracker = new MeshTracker(mesh, first);
    const errors = (nodes: Coordinates): number[] =>
      mesh.nodes.flatMap(({ x, y }, node) => {
        const at = 12 + 8 * (Math.min(y, first.height - 1) * first.width + Math.min(x, first.width - 1));
        const [u, v] = [flow.readFloatLE(at), flow.readFloatLE(at + 4)];
        return norm(u, v) > 1e9 ? [] : [norm(nodes[2 * node] - x - u, nodes[2 * node + 1] - y - v)];
      });
    const still = errors(tracker.nodes);
    return [
      `(${inset}, ${inset})`,
      still.length,
      mean(still).toFixed(3),
      mean(errors(tracker.follow(second))).toFixed(3),
    ];
  });
  return {
    title: 'Node tracking: RubberWhale',
    columns: ['Grid starts at', 'Nodes with known flow', 'No motion, px', 'Sinew, px'],
    rows,
    note: 'Mean end-point error at a 16-pixel grid against the Middlebury ground truth. Target: 0.30 px.',
  };
}

function foremanFrames(): Bitmap[] {
  const flags = ['-v', 'error', '-i', dataPath('video/foreman.mp4'), '-f', 'rawvideo', '-pix_fmt', 'rgba', '-'];
  const raw = execFileSync('ffmpeg', flags, { maxBuffer: 2 ** 28 });
  const size = 4 * cif.width * cif.height;
  return Array.from({ length: raw.length / size }, (_, at) => ({
    ...cif,
    data: raw.subarray(at * size, (at + 1) * size),
  }));
}

/** Where the mesh does not reach, the previous frame stays as it is. */
function meshPredicted(previous: Bitmap, mesh: Mesh, from: Coordinates, to: Coordinates): Bitmap {
  const surface = createSurface(cif.width, cif.height);
  surface.data.set(Float32Array.from(previous.data, (value, at) => (at % 4 === 3 ? 1 : value)));
  drawTriangles(
    surface,
    previous,
    toHalfPixels(from).map((value) => value / 2),
    toHalfPixels(to).map((value) => value / 2),
    meshTriangles(mesh),
    1,
  );
  return toBitmap(surface);
}

function predictionTable(pictures: Bitmap[], mesh: Mesh, shots: MeshSequence[], seconds: number): Table {
  const steps = shots.flatMap(({ frames }, shot) =>
    frames.slice(1).map((to, at) => ({
      from: frames[at],
      to,
      previous: pictures[shot * shotLength + at],
      current: pictures[shot * shotLength + at + 1],
    })),
  );
  const scored = steps.filter((_, at) => at % scoredEvery === 0);
  const score = (predict: (step: (typeof steps)[number]) => Bitmap): string =>
    mean(scored.map((step) => psnr(predict(step), step.current))).toFixed(2);
  return {
    title: 'Node tracking: foreman',
    columns: ['Nodes', 'Frames a second', 'No motion, dB', '16×16 blocks, dB', 'Mesh, dB', 'Tracked mesh, dB'],
    rows: [
      [
        mesh.nodes.length,
        (steps.length / seconds).toFixed(1),
        score(({ previous }) => previous),
        score(({ previous, current }) => blockMatched(previous, current)),
        score(({ previous, current }) => {
          const backwards = new MeshTracker(mesh, current);
          const rest = backwards.nodes;
          return meshPredicted(previous, mesh, backwards.follow(previous), rest);
        }),
        score(({ previous, from, to }) => meshPredicted(previous, mesh, from, to)),
      ],
    ],
    note: `Processor time over the whole footage, with a new mesh every ${shotLength} frames. Mean RGB PSNR of one frame in ${scoredEvery}, predicted from the frame before with half-pixel vectors; blocks search ±16 px in full. Like the blocks, "Mesh" is laid on the predicted frame; the tracked mesh has drifted with the picture and may cover only part of it. Target: 10 frames a second.`,
  };
}

function bitsRow(name: string, shots: MeshSequence[], exact: MeshSequence[]): string[] {
  const planes = shots.flatMap(({ frames }) => {
    const rounded = frames.map(toHalfPixels);
    return rounded.slice(1).map((nodes, before) => Int8Array.from(nodes, (value, at) => value - rounded[before][at]));
  });
  const vectors = Buffer.concat(planes.map(({ buffer }) => Buffer.from(buffer)));
  const squaredErrors = shots.flatMap(({ frames }, shot) =>
    frames.flatMap((frame, at) =>
      Array.from(toHalfPixels(frame), (value, axis) => (value / 2 - exact[shot].frames[at][axis]) ** 2),
    ),
  );
  const sizes = [
    encodeMesh2(shots, 1).length,
    encodeMesh2(shots, 2).length,
    gzipSync(vectors, { level: 9 }).length,
    brotliCompressSync(vectors).length,
    planes.reduce((sum, plane) => sum + brotliCompressSync(plane).length, 0),
  ];
  return [
    name,
    Math.sqrt(mean(squaredErrors)).toFixed(2),
    ...sizes.map((bytes) => ((16 * bytes) / vectors.length).toFixed(2)),
  ];
}

function foreman(): Table[] {
  const pictures = foremanFrames();
  const mesh = coveringGrid(cif, 19.5);
  const shots: MeshSequence[] = [];
  const seconds = cpuSeconds(() => {
    for (let first = 0; first < pictures.length; first += shotLength) {
      const tracker = new MeshTracker(mesh, pictures[first]);
      const frames = [
        tracker.nodes,
        ...pictures.slice(first + 1, first + shotLength).map((picture) => tracker.follow(picture)),
      ];
      shots.push({ boundary: null, grid: mesh.grid, frames });
    }
  });
  const bits: Table = {
    title: 'Mesh motion: bits per node on foreman',
    columns: ['Rounding', 'RMS error, px', 'Method I', 'Method II', 'gzip', 'Brotli', 'Brotli, frame by frame'],
    rows: [bitsRow('Nearest', shots, shots), bitsRow('Economical', shots.map(economizeMotion), shots)],
    note: 'Whole `.mesh2` files, beside the same vectors as one signed byte a component at the highest settings. Economical rounding, which `--economize` and footage coding use, gives up accuracy for the bits of Method II. Target: the better method beats gzip and Brotli.',
  };
  return [predictionTable(pictures, mesh, shots, seconds), bits];
}

export default {
  needsData: true,
  async run(): Promise<Table[]> {
    return [await endPointError(), ...foreman()];
  },
} satisfies Benchmark;
