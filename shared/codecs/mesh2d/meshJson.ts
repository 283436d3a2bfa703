import JSON5 from 'json5';
import { z } from 'zod';
import { defaultFrameRate } from '../../document/create.ts';
import { checkCount, checkReach } from '../../document/limits.ts';
import { meshTopology } from '../../document/mesh/triangulate.ts';
import { InputError } from '../../errors.ts';
import type { Coordinates } from '../../geometry/coordinates.ts';
import { parseJson } from '../../json.ts';
import { firstMesh, type MeshSequence, type TimedMeshes } from './sequence.ts';

const index = z.int('must be a whole number').min(0, 'must not be negative');
const nodeCount = index.min(2, 'must be at least 2');
const shape = {
  boundary: z.array(index, 'must be a list of node indices').nullish(),
  grid: z
    .object(
      { columns: nodeCount, rows: nodeCount, split: z.literal([0, 1, 2, 3], 'must be 0, 1, 2 or 3').default(0) },
      'must have "columns" and "rows"',
    )
    .nullish(),
};
const schema = z.object(
  {
    frameRate: z.number('must be a number').positive('must be above 0').default(defaultFrameRate),
    frames: z
      .array(z.array(z.unknown(), 'must be a list of nodes'), 'must be a list of frames, each a list of [x, y]')
      .min(1, 'must hold at least one frame'),
    ...shape,
    newMeshes: z.array(z.object({ frame: index, ...shape }), 'must be a list').default([]),
  },
  'must be an object with "frames"',
);

function parseFrame(nodes: readonly unknown[], frame: number): Coordinates {
  const coordinates = new Float64Array(2 * nodes.length);
  nodes.forEach((node, at) => {
    if (!Array.isArray(node) || node.length !== 2 || !node.every(Number.isFinite)) {
      const found = JSON5.stringify(node).slice(0, 40);
      throw new InputError(`frame ${frame}: node ${at} must be two numbers such as [12.5, 40], but is ${found}`);
    }
    coordinates.set(node, 2 * at);
  });
  checkReach(`frame ${frame}`, coordinates);
  return coordinates;
}

/** Positions keep their precision. Whatever is returned has a sound mesh in the first frame of each sequence. */
export function parseMeshJson(bytes: Uint8Array): TimedMeshes {
  const parsed = schema.safeParse(parseJson(bytes));
  if (!parsed.success) {
    const [{ path, message }] = parsed.error.issues;
    throw new InputError(`${path.length > 0 ? `"${z.core.toDotPath(path)}"` : 'Mesh JSON'} ${message}`);
  }
  const { frameRate, newMeshes, ...first } = parsed.data;
  checkCount('layers in an actor', newMeshes.length + 1);
  const frames = first.frames.map(parseFrame);
  const sequences = [{ ...first, frame: 0 }, ...newMeshes].map(({ frame, boundary, grid }, at) => {
    const end = newMeshes[at]?.frame ?? frames.length;
    if (end <= frame || frame >= frames.length) {
      throw new InputError(`the frames of "newMeshes" must rise and lie from 1 to ${frames.length - 1}`);
    }
    // An outline is often written closed, with its first node again at the end.
    const outline =
      boundary && boundary.length > 3 && boundary[0] === boundary.at(-1) ? boundary.slice(0, -1) : boundary;
    const sequence = {
      boundary: grid ? null : (outline ?? null),
      grid: grid ?? null,
      frames: frames.slice(frame, end),
    };
    checkSequence(sequence, frame);
    return sequence;
  });
  return { frameRate, sequences };
}

function checkSequence(sequence: MeshSequence, firstFrame: number): void {
  const { frames, grid } = sequence;
  const count = frames[0].length / 2;
  checkCount('mesh nodes', count);
  const odd = frames.findIndex(({ length }) => length !== 2 * count);
  if (odd >= 0) {
    const counts = `frame ${firstFrame + odd} has ${frames[odd].length / 2} nodes, but frame ${firstFrame} has ${count}`;
    throw new InputError(`${counts}: every frame must list the same nodes`);
  }
  const fault =
    grid && grid.columns * grid.rows !== count
      ? `a grid of ${grid.columns} by ${grid.rows} needs ${grid.columns * grid.rows} nodes, but there are ${count}`
      : meshTopology(firstMesh(sequence)).fault;
  if (fault) throw new InputError(`frame ${firstFrame}: ${fault}`);
}

function tuples(values: Coordinates | Uint32Array, size: number): number[][] {
  return Array.from({ length: values.length / size }, (_, at) =>
    Array.from(values.subarray(size * at, size * (at + 1)), (value) => Math.round(value * 1000) / 1000),
  );
}

function shapeOf(sequence: MeshSequence): object {
  const { triangles, outline } = meshTopology(firstMesh(sequence));
  const shape = sequence.grid ? { grid: sequence.grid } : { boundary: sequence.boundary ?? outline };
  return { ...shape, triangles: tuples(triangles, 3) };
}

/** One frame to a line, to a thousandth of a pixel. */
export function formatMeshJson({ frameRate, sequences }: TimedMeshes): string {
  const frames = sequences.flatMap((sequence) => sequence.frames).map((frame) => JSON.stringify(tuples(frame, 2)));
  let frame = 0;
  const newMeshes = sequences.slice(1).map((sequence, before) => {
    frame += sequences[before].frames.length;
    return { frame, ...shapeOf(sequence) };
  });
  const rest = Object.entries({ ...shapeOf(sequences[0]), ...(newMeshes.length > 0 && { newMeshes }) });
  const members = [
    `"frameRate": ${frameRate}`,
    `"frames": [\n    ${frames.join(',\n    ')}\n  ]`,
    ...rest.map(([name, value]) => `"${name}": ${JSON.stringify(value)}`),
  ];
  return `{\n  ${members.join(',\n  ')}\n}\n`;
}
