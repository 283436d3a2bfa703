import type { Line } from '../primitives.ts';
import type { Quantizers } from '../quantizers.ts';
import { K } from './knobs.ts';

/* Estimates of what the stream spends, measured on real streams. They steer choices and need not be exact. */

/** Two terminal points, the link to the second, the segment count and the first width. */
export const LINE_BITS = 28;

/** A patch's place, radii and angle. */
export const PATCH_BITS = 17;

/** One coded profile's width and colours, before they are known. */
export function profileBits(kind: Line['kind']): number {
  return kind === 'stripe' ? 5 : kind === 'edge' ? K.profileBits : K.profileBits + 6;
}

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
    profileBits(kind) * Math.min(1, length / (1.3 * quantizers.sampleDistance))
  );
}
