import type { Layer, NodeWeights } from '../document/document.ts';
import { clamp, type Point, samePoint } from '../geometry/vector.ts';
import { type BoneFrame, boneFrames } from './boneFrame.ts';
import type { PosedBone, PosedPolybone } from './joints.ts';
import { type ShapeField, shapeField } from './shapeField.ts';

/** A polybone has its full effect within this share of its influence range. */
export const FULL_EFFECT = 0.5;

export function areAtRest(polybones: readonly PosedPolybone[]): boolean {
  const isAtRest = ({ from, to, height, turn, rest }: PosedBone): boolean =>
    turn === 0 && height === rest.height && samePoint(from, rest.from) && samePoint(to, rest.to);
  return polybones.every(({ bones }) => bones.every(isAtRest));
}

/**
 * The motion transfer of 3.1.5, with the automatic weights. The standard gives a point to its nearest bone, which tears
 * where two bones are equally near; here the nearest outweighs the others without a jump.
 */
export class MotionTransfer {
  readonly isAtRest: boolean;
  /** Each bone's share of the point that was last weighed. They add up to 1, or less at the rim of a range. */
  readonly weights: number[] = [];
  readonly #polybones: readonly PosedPolybone[];
  readonly #layer: Layer | undefined;
  #frames: BoneFrame[] | undefined;
  /** Only weighing needs these, and skinning does none. */
  #ranges: number[] | undefined;
  #field: ShapeField | null = null;

  /** For the polybones that drive a layer. Without the layer, bones are weighted by plain distance alone. */
  constructor(polybones: readonly PosedPolybone[], layer?: Layer) {
    this.isAtRest = areAtRest(polybones);
    this.#polybones = polybones;
    this.#layer = layer;
  }

  /** One for every bone, in order. */
  get frames(): BoneFrame[] {
    this.#frames ??= boneFrames(this.#polybones);
    return this.#frames;
  }

  /** Fills `weights`, and locates the point in the frame of each bone that has one. */
  weigh(x: number, y: number): void {
    const { frames, weights } = this;
    if (!this.#ranges) {
      this.#ranges = this.#polybones.flatMap(({ polybone, bones }) => bones.map(() => polybone.influence));
      this.#field = this.#layer ? shapeField(this.#layer, this.#polybones) : null;
    }
    const ranges = this.#ranges;
    const factors = this.#field?.factors;
    this.#field?.sample(x, y);
    let total = 0;
    let strongest = 0;
    for (let bone = 0; bone < frames.length; bone++) {
      const factor = factors ? factors[bone] : 1;
      weights[bone] = 0;
      if (ranges[bone] === 0) strongest = 1;
      if (factor === 0) continue;
      const frame = frames[bone];
      frame.locate(x, y);
      const inside = ranges[bone] > 0 ? clamp((1 - frame.distance / ranges[bone]) / (1 - FULL_EFFECT), 0, 1) : 1;
      const effect = inside * inside * (3 - 2 * inside);
      weights[bone] = frame.weight * effect * factor;
      total += weights[bone];
      if (effect > strongest) strongest = effect;
    }
    const scale = total > 0 ? strongest / total : 0;
    for (let bone = 0; bone < frames.length; bone++) weights[bone] *= scale;
  }

  /** Writes into `out` where a point of the rest pose goes. */
  warp(x: number, y: number, out: Point): void {
    out.x = x;
    out.y = y;
    if (this.isAtRest) return;
    this.weigh(x, y);
    const { frames, weights } = this;
    for (let bone = 0; bone < frames.length; bone++) {
      if (weights[bone] === 0) continue;
      const frame = frames[bone];
      frame.carry(frame.u, frame.t, frame.beyond);
      out.x += (frame.x - x) * weights[bone];
      out.y += (frame.y - y) * weights[bone];
    }
  }
}

/** The share that each bone has in each of `points` where nothing is painted. */
export function automaticWeights(
  polybones: readonly PosedPolybone[],
  layer: Layer,
  points: readonly Point[],
): NodeWeights[] {
  const transfer = new MotionTransfer(polybones, layer);
  const bones = polybones.flatMap((posed) => posed.bones);
  return points.map(({ x, y }) => {
    transfer.weigh(x, y);
    return Object.fromEntries(
      bones.flatMap(({ id }, bone) => (transfer.weights[bone] > 0 ? [[id, transfer.weights[bone]]] : [])),
    );
  });
}
