import { clamp, type Point, samePoint } from '../geometry/vector.ts';
import { boneFrames } from './boneFrame.ts';
import type { PosedBone, PosedPolybone } from './joints.ts';

/** Moves a point of the rest pose, and writes it into `out`. */
export type Warp = (x: number, y: number, out: Point) => void;

export const noWarp: Warp = (x, y, out) => {
  out.x = x;
  out.y = y;
};

/** A polybone has its full effect within this share of its influence range. */
const FULL_EFFECT = 0.5;

function isAtRest({ from, to, height, turn, rest }: PosedBone): boolean {
  return turn === 0 && height === rest.height && samePoint(from, rest.from) && samePoint(to, rest.to);
}

/**
 * The motion transfer of 3.1.5 for the polybones that drive one layer. The standard gives a point to its nearest
 * bone, which tears where two bones are equally near; here the nearest outweighs the others without a jump.
 */
export function motionTransfer(polybones: readonly PosedPolybone[]): Warp {
  if (polybones.every(({ bones }) => bones.every(isAtRest))) return noWarp;

  const frames = boneFrames(polybones);
  const ranges = Float64Array.from(polybones.flatMap(({ polybone, bones }) => bones.map(() => polybone.influence)));

  return (x, y, out) => {
    let sumX = 0;
    let sumY = 0;
    let total = 0;
    let strongest = 0;
    for (let index = 0; index < frames.length; index++) {
      const frame = frames[index];
      frame.carry(x, y);
      const inside = ranges[index] > 0 ? clamp((1 - frame.distance / ranges[index]) / (1 - FULL_EFFECT), 0, 1) : 1;
      const effect = inside * inside * (3 - 2 * inside);
      const weight = frame.weight * effect;
      sumX += (frame.x - x) * weight;
      sumY += (frame.y - y) * weight;
      total += weight;
      strongest = Math.max(strongest, effect);
    }
    const share = total > 0 ? strongest / total : 0;
    out.x = x + sumX * share;
    out.y = y + sumY * share;
  };
}
