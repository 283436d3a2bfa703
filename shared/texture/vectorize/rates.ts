import type { Line } from '../primitives.ts';
import type { Quantizers } from '../quantizers.ts';
import type { Role } from './unknowns.ts';

/* Estimates of what the stream spends, measured on real streams. They steer choices and need not be exact. */

/** What a line costs over its segments: terminal points, the link to the last, and the first width. */
export const LINE_BITS = 21;
export const WIDTH_BITS = 1.5;
/** Place, radii, angle and colour. */
export const PATCH_BITS = 23;
/** One coded profile's width and colours, before they are known. */
const PROFILE_BITS: Record<Line['kind'], number> = { stripe: 5, edge: 9, ridge: 15 };

export function segmentBits(length: number, height: number, quantizers: Quantizers): number {
  return (
    2.5 +
    1.8 * Math.log2(1 + length / (2 * quantizers.position)) +
    1.4 * Math.log2(1 + Math.abs(height) / quantizers.height)
  );
}

/** A segment with its share of a coded profile. */
export function segmentAndProfileBits(
  kind: Line['kind'],
  length: number,
  height: number,
  quantizers: Quantizers,
): number {
  return (
    segmentBits(length, height, quantizers) +
    PROFILE_BITS[kind] * Math.min(1, length / (1.3 * quantizers.sampleDistance))
  );
}

/** Bits for a colour that is as predicted, for one that is a step away, and for each doubling of that. */
type ColorBits = [same: number, oneStep: number, perDoubling: number];

const COLOR_BITS: Record<Role | 'unpredicted', { luma: ColorBits; chroma: ColorBits }> = {
  area: { luma: [0.7, 2.9, 1.8], chroma: [0.25, 4.2, 1.8] },
  far: { luma: [1.3, 2.6, 1.5], chroma: [0.4, 3.6, 1.5] },
  start: { luma: [2, 2.6, 1.3], chroma: [0.7, 3, 1.5] },
  mid: { luma: [0.4, 3.6, 1.8], chroma: [0.05, 7, 1.8] },
  detail: { luma: [3, 3, 0.7], chroma: [0.5, 3.5, 1.8] },
  unpredicted: { luma: [4, 4, 0], chroma: [1.5, 1.5, 0] },
};

export const MOST_TABULATED_STEPS = 62;
const ROW = MOST_TABULATED_STEPS + 2;
const roles = Object.keys(COLOR_BITS);

/** The bits of one channel of a colour, by how many steps it misses its prediction. */
export const colorBitsTable = {
  bits: Float64Array.from(
    Object.values(COLOR_BITS)
      .flatMap(({ luma, chroma }) => [luma, chroma])
      .flatMap(([same, oneStep, perDoubling]) =>
        Array.from({ length: ROW }, (_, steps) => (steps === 0 ? same : oneStep + perDoubling * Math.log2(steps))),
      ),
  ),
  startOf: (role: keyof typeof COLOR_BITS, channel: number): number =>
    (roles.indexOf(role) * 2 + Math.min(channel, 1)) * ROW,
};
