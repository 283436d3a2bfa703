import type { BitReader } from '../../bits/bitReader.ts';
import type { BitWriter } from '../../bits/bitWriter.ts';
import { StreamError } from '../../errors.ts';
import type { Prediction } from './prediction.ts';
import { readMotionDifference, readMotionFlag, writeMotionDifference } from './vlc.ts';

/* MeshMotion, Table 6. Vectors are x, y pairs in half pixels, with a zero pair after the last node's. */

/** Into the range of Table 10, which is that of a signed number of 6 to 8 bits. */
function wrap(value: number, residualBits: number): number {
  return (value << (26 - residualBits)) >> (26 - residualBits);
}

export function predict(vectors: Int32Array, prediction: Prediction, step: number, axis: number): number {
  return (vectors[2 * prediction[step + 1] + axis] + vectors[2 * prediction[step + 2] + axis] + 1) >> 1;
}

export function writeMotion(writer: BitWriter, vectors: Int32Array, prediction: Prediction): void {
  let residualBits = 0;
  for (const value of vectors) while (wrap(value, residualBits) !== value) residualBits++;
  writer.unsigned(residualBits + 1, 2);
  for (let step = 0; step < prediction.length; step += 3) {
    const at = 2 * prediction[step];
    const moves = vectors[at] !== 0 || vectors[at + 1] !== 0;
    writer.flag(moves);
    if (!moves) continue;
    for (let axis = 0; axis < 2; axis++) {
      const difference = vectors[at + axis] - predict(vectors, prediction, step, axis);
      writeMotionDifference(writer, wrap(difference, residualBits), residualBits);
    }
  }
}

/** Returns false if a node that is said to move stands still, which hints at the wrong method. */
export function readMotion(reader: BitReader, vectors: Int32Array, prediction: Prediction): boolean {
  const residualBits = reader.unsigned('motion_range_code', 2) - 1;
  if (residualBits < 0) throw new StreamError('range code 0 is not defined', 'motion_range_code', reader.position - 2);
  let plausible = true;
  for (let step = 0; step < prediction.length; step += 3) {
    const node = prediction[step];
    let x = 0;
    let y = 0;
    reader.log?.open(`node ${node}`, reader.position);
    if (readMotionFlag(reader)) {
      const differenceX = readMotionDifference(reader, residualBits, 'delta_mv_x_vlc', 'delta_mv_x_res');
      const differenceY = readMotionDifference(reader, residualBits, 'delta_mv_y_vlc', 'delta_mv_y_res');
      x = wrap(predict(vectors, prediction, step, 0) + differenceX, residualBits);
      y = wrap(predict(vectors, prediction, step, 1) + differenceY, residualBits);
      if (x === 0 && y === 0) plausible = false;
    }
    reader.log?.close();
    vectors[2 * node] = x;
    vectors[2 * node + 1] = y;
  }
  return plausible;
}
