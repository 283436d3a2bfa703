import type { Level } from '../quantizers.ts';

export interface VectorizeSettings {
  level: Level;
  areaCell: number;
  /** The squared error, summed over red, green and blue, that one bit must remove to be worth spending. */
  bitPrice: number;
}

export const defaultLevel: Level = 2;

const PRESETS: Record<Level, Omit<VectorizeSettings, 'level'>> = {
  0: { areaCell: 12, bitPrice: 1500 },
  1: { areaCell: 9, bitPrice: 600 },
  2: { areaCell: 8, bitPrice: 250 },
  3: { areaCell: 6, bitPrice: 100 },
  4: { areaCell: 4, bitPrice: 35 },
};

export function settingsFor(level: Level): VectorizeSettings {
  return { level, ...PRESETS[level] };
}
