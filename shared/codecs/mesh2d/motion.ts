import type { BitReader } from '../../bits/bitReader.ts';
import type { BitWriter } from '../../bits/bitWriter.ts';
import { StreamError } from '../../errors.ts';
import type { Prediction } from './prediction.ts';
import { shortcutBits, shortcutsFor } from './shortcuts.ts';
import { peek, readMotionDifference, readMotionFlag, writeMotionDifference } from './vlc.ts';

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
export function readMotion(reader: BitReader, vectors: Int32Array, prediction: Prediction, layer: number): boolean {
  const residualBits = reader.unsigned('motion_range_code', 2) - 1;
  if (residualBits < 0) throw new StreamError('range code 0 is not defined', 'motion_range_code', reader.position - 2);
  const { log } = reader;
  const shortcuts = shortcutsFor(residualBits);
  const lastShortcut = log ? -1 : 8 * reader.bytes.length - shortcutBits;
  let plausible = true;
  for (let step = 0; step < prediction.length; step += 3) {
    const node = prediction[step];
    const shortcut = reader.position <= lastShortcut ? shortcuts[peek(reader) >> (16 - shortcutBits)] : 0;
    let x = 0;
    let y = 0;
    log?.about({ kind: 'node', layer, index: node });
    log?.open('node', reader.position, node);
    reader.position += shortcut & 0xff;
    if (shortcut || readMotionFlag(reader)) {
      const differenceX = shortcut
        ? shortcut >> 16
        : readMotionDifference(reader, residualBits, 'delta_mv_x_vlc', 'delta_mv_x_res');
      const differenceY = shortcut
        ? (shortcut << 16) >> 24
        : readMotionDifference(reader, residualBits, 'delta_mv_y_vlc', 'delta_mv_y_res');
      x = wrap(predict(vectors, prediction, step, 0) + differenceX, residualBits);
      y = wrap(predict(vectors, prediction, step, 1) + differenceY, residualBits);
      log?.vector(x, y, predict(vectors, prediction, step, 0), predict(vectors, prediction, step, 1));
      if (x === 0 && y === 0) plausible = false;
    }
    log?.close();
    vectors[2 * node] = x;
    vectors[2 * node + 1] = y;
  }
  log?.about(undefined);
  return plausible;
}
