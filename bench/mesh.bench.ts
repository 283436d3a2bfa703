import { decodeMesh2 } from '../shared/codecs/mesh2d/decode.ts';
import { encodeMesh2 } from '../shared/codecs/mesh2d/encode.ts';
import type { MeshSequence } from '../shared/codecs/mesh2d/sequence.ts';
import { gridNodes } from '../shared/document/mesh/uniform.ts';
import { cpuSeconds } from './meshTiming.ts';
import type { Benchmark, Table } from './report.ts';

const vectorsPerStream = 2_000_000;
const repeats = 3;

/** Scattered nodes that all move in every frame: a wave, and a tremor that no method predicts. */
function rippling(columns: number, rows: number): MeshSequence {
  const lattice = gridNodes(columns, rows, { width: 3, height: 3 });
  const scatter = (seed: number): number => (Math.imul(seed ^ (seed >> 7), 0x9e3779b1) >>> 8) / 2 ** 24;
  const rest = lattice.map((value, at) => value + Math.floor(5 * scatter(at)) / 2);
  const frames = Array.from({ length: 1 + Math.round(vectorsPerStream / (columns * rows)) }, (_, frame) =>
    rest.map((value, at) =>
      frame === 0
        ? value
        : value + 1.5 * frame + 9 * Math.sin(frame / 5 + rest[at ^ 1] / 40) + scatter(at + frame * rest.length),
    ),
  );
  return { boundary: null, grid: null, frames };
}

function fastest(work: () => void): number {
  return Math.min(...Array.from({ length: repeats }, () => cpuSeconds(work)));
}

function measure(columns: number, rows: number): Table['rows'][number] {
  const sequence = rippling(columns, rows);
  const nodeCount = columns * rows;
  const intra = encodeMesh2([{ ...sequence, frames: sequence.frames.slice(0, 1) }], 2);
  const speeds = ([1, 2] as const).map((method) => {
    const bytes = encodeMesh2([sequence], method);
    return (((sequence.frames.length - 1) * nodeCount) / fastest(() => decodeMesh2(bytes, method)) / 1e6).toFixed(1);
  });
  return [
    nodeCount,
    sequence.frames.length,
    ((1e6 * fastest(() => decodeMesh2(intra, 2))) / nodeCount).toFixed(1),
    ...speeds,
  ];
}

export default {
  needsData: false,
  async run(): Promise<Table[]> {
    return [
      {
        title: 'Decoding 2D meshes',
        columns: [
          'Nodes',
          'Frames',
          'Intra plane, µs a node',
          'Method I, million vectors/s',
          'Method II, million vectors/s',
        ],
        rows: [measure(16, 16), measure(32, 32), measure(64, 64), measure(128, 128), measure(255, 257)],
        note: `Whole Delaunay streams, triangulation included, in which every node moves in every frame. Processor time, best of ${repeats}. Target: 5 million vectors a second, with cost linear in the nodes.`,
      },
    ];
  },
} satisfies Benchmark;
