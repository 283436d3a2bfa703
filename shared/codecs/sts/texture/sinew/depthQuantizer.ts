import { clamp, type Vector3 } from '../../../../geometry/vector.ts';

/* qVecDist of 4.10, defined by Sinew. */

/** In world units: an eighth of a pixel by default. */
export const DEPTH_STEP = 1 / 4096;
export const MAX_DEPTH_STEPS = 2 ** 28;
export const NORMAL_BITS = 14;

export function depthSteps(depth: number): number {
  return clamp(Math.round(depth / DEPTH_STEP), -MAX_DEPTH_STEPS, MAX_DEPTH_STEPS) + 0;
}

/** Scaled so that the largest component is ±1, which makes a decoded normal give the same steps again. */
export function normalSteps({ x, y, z }: Vector3): number[] {
  const largest = Math.max(Math.abs(x), Math.abs(y), Math.abs(z));
  return (largest > 0 ? [x / largest, y / largest, z / largest] : [0, 0, 1]).map(depthSteps);
}
