import { BitWriter } from '../../bits/bitWriter.ts';
import { checkCount } from '../../document/limits.ts';
import { toHalfPixels } from '../../document/mesh/triangulate.ts';
import { InputError } from '../../errors.ts';
import type { Coordinates } from '../../geometry/coordinates.ts';
import { writeDelaunayMesh, writeUniformMesh } from './geometry.ts';
import { writeMotion } from './motion.ts';
import type { MeshSequence, Method } from './sequence.ts';
import { limits, startCodes } from './syntax.ts';
import { NodeTally } from './tally.ts';

function checkCounts(sequences: readonly MeshSequence[]): void {
  const tally = new NodeTally();
  checkCount('layers in an actor', sequences.length);
  checkCount(
    'frames in a scene',
    sequences.reduce((count, { frames }) => count + frames.length, 0),
  );
  for (const { frames } of sequences) {
    tally.addMesh(frames[0].length / 2);
    tally.addPositions((frames.length * frames[0].length) / 2);
  }
}

/** MeshObject, Table 3. Positions are rounded to half pixels; nothing else is lost. */
export function encodeMesh2(sequences: readonly MeshSequence[], method: Method): Uint8Array {
  if (sequences.length === 0 || sequences.some(({ frames }) => frames.length === 0)) {
    throw new InputError('a mesh needs at least one frame');
  }
  checkCounts(sequences);
  const writer = new BitWriter();
  writer.unsigned(startCodes.mesh_object_start_code, 32);
  let firstFrame = 0;
  for (const sequence of sequences) {
    for (const plane of encodePlanes(sequence, method, firstFrame)) writer.bytes(plane);
    firstFrame += sequence.frames.length;
  }
  writer.unsigned(startCodes.mesh_object_end_code, 32);
  return writer.finish();
}

/** A MeshObjectPlane (Table 4) for each frame. Errors count frames from `firstFrame`. */
export function encodePlanes({ frames, boundary, grid }: MeshSequence, method: Method, firstFrame = 0): Uint8Array[] {
  const planes: Uint8Array[] = [];
  try {
    let nodes = roundFrame(frames[0], frames[0].length);
    const intra = startPlane(true);
    const predictor = grid ? writeUniformMesh(intra, nodes, grid) : writeDelaunayMesh(intra, nodes, boundary);
    planes.push(finishPlane(intra));

    const prediction = predictor(method);
    for (const frame of frames.slice(1)) {
      const moved = roundFrame(frame, nodes.length);
      const writer = startPlane(false);
      writeMotion(writer, vectorsBetween(nodes, moved), prediction);
      planes.push(finishPlane(writer));
      nodes = moved;
    }
    return planes;
  } catch (error) {
    throw error instanceof InputError ? new InputError(`frame ${firstFrame + planes.length}: ${error.message}`) : error;
  }
}

function startPlane(newMesh: boolean): BitWriter {
  const writer = new BitWriter();
  writer.unsigned(startCodes.mesh_object_plane_start_code, 32);
  writer.flag(newMesh);
  return writer;
}

function finishPlane(writer: BitWriter): Uint8Array {
  writer.flag(false);
  while (writer.position % 8 !== 0) writer.flag(true);
  return writer.finish();
}

function roundFrame(frame: Coordinates, length: number): Coordinates {
  if (frame.length !== length) {
    throw new InputError(`there are ${frame.length / 2} nodes, but the mesh has ${length / 2}`);
  }
  const lost = frame.findIndex((value) => !Number.isFinite(value));
  if (lost >= 0) throw new InputError(`node ${lost >> 1} has no finite position`);
  return toHalfPixels(frame);
}

function vectorsBetween(from: Coordinates, to: Coordinates): Int32Array {
  const vectors = new Int32Array(from.length + 2);
  for (let at = 0; at < from.length; at++) {
    const step = to[at] - from[at];
    if (step > limits.vector || step < -limits.vector - 1) {
      const limit = `the limit is ${(-limits.vector - 1) / 2} to ${limits.vector / 2} px a frame`;
      throw new InputError(`node ${at >> 1} moves ${step / 2} px in ${'xy'[at & 1]}, and ${limit}`);
    }
    vectors[at] = step;
  }
  return vectors;
}
