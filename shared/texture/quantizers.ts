import type { Color } from './color.ts';

/* The quantizers of 4.10, defined by Sinew. Lengths are in pixels. */

export const levels = [0, 1, 2, 3, 4] as const;
/** `qLvl`: 4 is the finest. */
export type Level = (typeof levels)[number];

export interface Quantizers {
  /** qCoord and qLsVec. A power of two, so that running totals are exact. */
  position: number;
  /** qLsHgt. */
  height: number;
  /** qAcY and qAcCrCb: the whole steps of area points, edges and ridges. */
  color: Color;
  /** The whole steps of patches and stripes, which cover few pixels. */
  detailColor: Color;
  /** qLineSampleDistance. */
  sampleDistance: number;
  /** Of a patch, in whole degrees. */
  angle: number;
}

export const quantizers: Record<Level, Quantizers> = {
  0: { position: 1, height: 0.5, color: [14, 9, 9], detailColor: [24, 24, 24], sampleDistance: 24, angle: 30 },
  1: { position: 1, height: 0.5, color: [10, 6, 6], detailColor: [18, 16, 16], sampleDistance: 16, angle: 30 },
  2: { position: 0.5, height: 0.25, color: [7, 4, 4], detailColor: [14, 12, 12], sampleDistance: 12, angle: 30 },
  3: { position: 0.5, height: 0.25, color: [5, 3, 3], detailColor: [10, 10, 10], sampleDistance: 8, angle: 15 },
  4: { position: 0.25, height: 0.125, color: [3, 2, 2], detailColor: [8, 8, 8], sampleDistance: 6, angle: 15 },
};

/** qSepW, and the radii of patches: the same at every level, about √2 apart. */
export const widthSteps: readonly number[] = [0.5, 0.75, 1, 1.5, 2, 3, 4, 6, 8, 12, 16, 24];

/** The index of the entry of `widthSteps` that is nearest to `width`. */
export function widthIndex(width: number): number {
  let index = 0;
  while (index + 1 < widthSteps.length && 2 * width > widthSteps[index] + widthSteps[index + 1]) index++;
  return index;
}

/** The nearest multiple of `step`, and never −0. */
export function snap(value: number, step: number): number {
  return Math.round(value / step) * step + 0;
}
