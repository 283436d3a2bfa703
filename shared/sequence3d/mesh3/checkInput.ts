import { InputError } from '../../errors.ts';
import type { MeshSequence, Positions } from '../sequence.ts';
import { LARGEST_UV } from './firstFrame/firstFrame.ts';
import { limits } from './format.ts';
import { LARGEST_REAL } from './header.ts';

export function requireCount(what: string, value: number, least: number, most: number): void {
  if (Number.isInteger(value) && value >= least && value <= most) return;
  throw new InputError(`${what} is ${value}, but a .mesh3 stream holds only whole numbers from ${least} to ${most}`);
}

export function checkSequence({ topology, frameCount, frameRate }: MeshSequence): void {
  const { vertexCount, triangles, parts, uvs, colors } = topology;
  requireCount('the number of frames', frameCount, 1, limits.frames);
  requireCount('the number of vertices', vertexCount, 1, limits.vertices);
  requireCount('the number of vertices × frames', vertexCount * frameCount, 1, limits.positions);
  requireCount('the number of triangles', triangles.length / 3, 0, limits.triangles);
  requireCount('the number of parts', parts.length, 0, limits.parts);
  for (const [index, { name }] of parts.entries()) {
    requireCount(
      `the length in bytes of part ${index}’s name`,
      new TextEncoder().encode(name).length,
      0,
      limits.nameBytes,
    );
  }
  if (!(frameRate > 0 && frameRate < LARGEST_REAL)) throw new InputError(`${frameRate} is not a frame rate`);
  if (triangles.some((vertex) => vertex >= vertexCount))
    throw new InputError('a triangle names a vertex that does not exist');
  if (3 * parts.reduce((sum, part) => sum + part.triangleCount, 0) !== triangles.length) {
    throw new InputError('the parts do not cover the triangles');
  }
  if (colors && colors.length !== 3 * vertexCount) throw new InputError('there is not one colour for each vertex');
  if (!uvs) return;
  const isFit = (pair: number): boolean =>
    Math.max(Math.abs(uvs.values[2 * pair]), Math.abs(uvs.values[2 * pair + 1])) <= LARGEST_UV;
  if (uvs.corners.length !== triangles.length || !uvs.corners.every(isFit)) {
    throw new InputError(`a corner’s texture coordinates are missing, or not numbers within ±${LARGEST_UV}`);
  }
}

/** The sequence's frames, provided that they are what it declares. */
export function* checkedFrames(sequence: MeshSequence, from = 0): Generator<Positions> {
  const { frameCount, topology } = sequence;
  let frame = from;
  if (frame === frameCount) return;
  for (const positions of sequence.frames(from)) {
    if (positions.length !== 3 * topology.vertexCount) {
      throw new InputError(`frame ${frame} has ${positions.length / 3} vertices in place of ${topology.vertexCount}`);
    }
    for (let at = 0; at < positions.length; at++) {
      if (Math.abs(positions[at]) < LARGEST_REAL) continue;
      throw new InputError(`vertex ${Math.floor(at / 3)} of frame ${frame} has the coordinate ${positions[at]}`);
    }
    yield positions;
    if (++frame === frameCount) return;
  }
  throw new InputError(`the sequence ends after ${frame} of its ${frameCount} frames`);
}
