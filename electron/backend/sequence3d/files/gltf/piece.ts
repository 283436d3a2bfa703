import { InputError } from '../../../../../shared/errors.ts';
import type { Positions } from '../../../../../shared/sequence3d/sequence.ts';
import type { AccessorReader, Numbers } from './accessors.ts';
import type { Matrix } from './pose.ts';
import type { GltfPrimitive } from './schema.ts';

export const MODE = { triangles: 4, strip: 5, fan: 6 };

/** One primitive of one node. */
export interface Piece {
  node: number;
  name: string;
  attributes: GltfPrimitive['attributes'];
  /** The element of the primitive's accessors that each vertex of the piece takes. */
  sources: Uint32Array;
  triangles: Uint32Array;
  rest: Numbers;
  targets: (Numbers | null)[];
  /** Four joints for each vertex in each set. Empty without a skin. */
  influences: { joints: Numbers; weights: Numbers }[];
}

function isIndex(value: number, count: number): boolean {
  return Number.isInteger(value) && value >= 0 && value < count;
}

/** `count` hears their number first, and may refuse it. */
export function readTriangles(
  { indices, mode }: GltfPrimitive,
  vertexCount: number,
  read: AccessorReader,
  count: (triangles: number) => void,
): Uint32Array {
  const list =
    indices === undefined ? Uint32Array.from({ length: vertexCount }, (_, at) => at) : read(indices, 'SCALAR');
  count(mode === MODE.triangles ? list.length / 3 : Math.max(0, list.length - 2));
  const bad = list.find((vertex) => !isIndex(vertex, vertexCount));
  if (bad !== undefined) throw new InputError(`accessor ${indices} names vertex ${bad}, but there are ${vertexCount}`);
  if (mode === MODE.triangles) return new Uint32Array(list.subarray(0, list.length - (list.length % 3)));
  const triangles: number[] = [];
  for (let at = 0; at + 2 < list.length; at++) {
    const odd = at % 2;
    const [a, b, c] =
      mode === MODE.strip ? [list[at], list[at + 1 + odd], list[at + 2 - odd]] : [list[at + 1], list[at + 2], list[0]];
    // A repeated vertex only joins one strip to the next.
    if (a !== b && b !== c && c !== a) triangles.push(a, b, c);
  }
  return Uint32Array.from(triangles);
}

export function readInfluences(
  { attributes }: GltfPrimitive,
  sources: Uint32Array,
  vertexCount: number,
  jointCount: number,
  read: AccessorReader,
): Piece['influences'] {
  const influences: Piece['influences'] = [];
  for (let set = 0; `JOINTS_${set}` in attributes && `WEIGHTS_${set}` in attributes; set++) {
    const joints = read(attributes[`JOINTS_${set}`], 'VEC4', vertexCount);
    const weights = read(attributes[`WEIGHTS_${set}`], 'VEC4', vertexCount);
    for (const source of sources) {
      for (let slot = 4 * source; slot < 4 * source + 4; slot++) {
        if (weights[slot] === 0 || isIndex(joints[slot], jointCount)) continue;
        throw new InputError(`vertex ${source} follows joint ${joints[slot]}, but its skin has ${jointCount}`);
      }
    }
    influences.push({ joints, weights });
  }
  return influences;
}

/**
 * Morphs the piece and moves it into the scene. `matrices` are its skin's joints, or its node's alone.
 * Skin weights are divided by their sum, which real files often miss; a vertex with none follows the first matrix.
 */
export function placePiece(piece: Piece, morphWeights: number[], matrices: Matrix[], out: Positions): void {
  const { sources, rest, targets, influences } = piece;
  const add = (offsets: Numbers, weight: number): void => {
    for (let vertex = 0; vertex < sources.length; vertex++) {
      for (let axis = 0; axis < 3; axis++) out[3 * vertex + axis] += weight * offsets[3 * sources[vertex] + axis];
    }
  };
  add(rest, 1);
  targets.forEach((offsets, target) => {
    if (offsets && morphWeights[target]) add(offsets, morphWeights[target]);
  });

  const point = new Float64Array(3);
  const follow = (m: Matrix, weight: number, at: number): void => {
    for (let axis = 0; axis < 3; axis++) {
      out[at + axis] += weight * (m[axis] * point[0] + m[axis + 4] * point[1] + m[axis + 8] * point[2] + m[axis + 12]);
    }
  };
  for (let vertex = 0, at = 0; vertex < sources.length; vertex++, at += 3) {
    for (let axis = 0; axis < 3; axis++) {
      point[axis] = out[at + axis];
      out[at + axis] = 0;
    }
    let sum = 0;
    for (const { joints, weights } of influences) {
      for (let slot = 4 * sources[vertex], end = slot + 4; slot < end; slot++) {
        if (weights[slot] !== 0) follow(matrices[joints[slot]], weights[slot], at);
        sum += weights[slot];
      }
    }
    if (sum === 0) follow(matrices[0], 1, at);
    else for (let axis = 0; axis < 3; axis++) out[at + axis] /= sum;
  }
}
