import { clamp } from '../../geometry/vector.ts';
import type { Bitmap } from '../../image/bitmap.ts';
import { type Level, levels } from '../quantizers.ts';

export interface VectorizeSettings {
  level: Level;
  areaCell: number;
  /** The squared error, summed over red, green and blue, that one bit must remove to be worth spending. */
  bitPrice: number;
  /** How often the lines are pruned and refined against a new rendering. */
  rounds: number;
}

export const defaultLevel: Level = 2;

/** The price at which each level's quantizers do best on photographs. */
const bitPrices: Record<Level, number> = { 0: 1400, 1: 600, 2: 260, 3: 100, 4: 35 };

/** From 0 for photographs to 1 for flat art, by the share of visible pixels that lie on an even ramp. */
export function flatnessOf(pictures: readonly Bitmap[]): number {
  let visible = 0;
  let even = 0;
  for (const { width, data } of pictures) {
    const down = width * 4;
    // Green stands for brightness, and every third pixel is sample enough.
    for (let at = down + 1; at < data.length - down; at += 12) {
      if (data[at + 2] < 128) continue;
      visible++;
      if (
        Math.abs(data[at - 4] + data[at + 4] - 2 * data[at]) +
          Math.abs(data[at - down] + data[at + down] - 2 * data[at]) <=
        2
      )
        even++;
    }
  }
  return clamp((even / (visible || 1) - 0.5) / 0.25, 0, 1);
}

/** The level that suits a price. Flat art spends its bits on outlines, which repay a finer grid. */
export function levelFor(bitPrice: number, flatness: number): Level {
  const misfit = (level: Level): number => Math.abs(Math.log((bitPrices[level] * (1 + 1.5 * flatness)) / bitPrice));
  return levels.reduce((best, level) => (misfit(level) < misfit(best) ? level : best));
}

export function settingsFor(level: Level, flatness: number, bitPrice = bitPrices[level]): VectorizeSettings {
  const areaCell = Math.round(7.6 * (bitPrice / bitPrices[2]) ** 0.25 * (1 + 1.3 * flatness));
  // On a photograph a second round takes a quarter more time for a fifth of a decibel.
  const rounds = flatness > 0 || level > defaultLevel ? 2 : 1;
  return { level, areaCell: clamp(areaCell, 3, 64), bitPrice, rounds };
}
