import { BitWriter } from '../../bits/bitWriter.ts';
import { writeMotionDifference } from './vlc.ts';

/* Most nodes take only a few bits, so a decoder that keeps no log reads their flag and both differences in one look. */

export const shortcutBits = 14;
/** No larger difference fits in a shortcut. */
const largest = 20;

const tables: Int32Array[] = [];

function buildShortcuts(residualBits: number): Int32Array {
  const table = new Int32Array(1 << shortcutBits);
  for (let x = -largest; x <= largest; x++) {
    for (let y = -largest; y <= largest; y++) {
      const writer = new BitWriter();
      writer.flag(true);
      writeMotionDifference(writer, x, residualBits);
      writeMotionDifference(writer, y, residualBits);
      const length = writer.position;
      if (length > shortcutBits) continue;
      writer.unsigned(0, 16 - length);
      const [high, low] = writer.finish();
      const first = ((high << 8) | low) >> (16 - shortcutBits);
      table.fill((x << 16) | ((y & 0xff) << 8) | length, first, first + (1 << (shortcutBits - length)));
    }
  }
  return table;
}

/** By the next bits of a node that moves: its x and y differences and their length with the flag, a byte each; or 0. */
export function shortcutsFor(residualBits: number): Int32Array {
  tables[residualBits] ??= buildShortcuts(residualBits);
  return tables[residualBits];
}
