import type { Layer, NodeWeights } from '../document/document.ts';
import { WITH_MESHES } from '../features.ts';
import { clamp, type Point, samePoint } from '../geometry/vector.ts';
import { type BoneFrame, boneFrames } from './boneFrame.ts';
import type { PosedBone, PosedPolybone } from './joints.ts';
import { OffsetField } from './offsetField.ts';
import { type ShapeField, shapeField } from './shapeField.ts';

/** Moves a point of the rest pose, and writes it into `out`. */
export type Warp = (x: number, y: number, out: Point) => void;

export const noWarp: Warp = (x, y, out) => {
  out.x = x;
  out.y = y;
};

/** A polybone has its full effect within this share of its influence range. */
export const FULL_EFFECT = 0.5;

function isAtRest({ from, to, height, turn, rest }: PosedBone): boolean {
  return turn === 0 && height === rest.height && samePoint(from, rest.from) && samePoint(to, rest.to);
}

/**
 * The automatic weights. The standard gives a point to its nearest bone, which tears where two bones are equally near;
 * here the nearest outweighs the others without a jump.
 */
class Blend {
  /** Each bone's claim on the last point. Times `scale`, they add up to 1, or less at the rim of a range. */
  readonly claims: Float64Array;
  scale = 0;
  readonly #frames: BoneFrame[];
  readonly #ranges: Float64Array;
  readonly #leastEffect: number;
  readonly #field: ShapeField | null;

  constructor(polybones: readonly PosedPolybone[], layer: Layer | undefined) {
    this.#frames = boneFrames(polybones);
    this.#ranges = Float64Array.from(polybones.flatMap(({ polybone, bones }) => bones.map(() => polybone.influence)));
    this.#leastEffect = this.#ranges.includes(0) ? 1 : 0;
    this.#field = layer ? shapeField(layer, polybones) : null;
    this.claims = new Float64Array(this.#frames.length);
  }

  readonly warp: Warp = (x, y, out) => {
    const frames = this.#frames;
    const ranges = this.#ranges;
    const factors = this.#field?.factors;
    this.#field?.sample(x, y);
    let sumX = 0;
    let sumY = 0;
    let total = 0;
    let strongest = this.#leastEffect;
    for (let index = 0; index < frames.length; index++) {
      const factor = factors ? factors[index] : 1;
      this.claims[index] = 0;
      if (factor === 0) continue;
      const frame = frames[index];
      frame.carry(x, y);
      const inside = ranges[index] > 0 ? clamp((1 - frame.distance / ranges[index]) / (1 - FULL_EFFECT), 0, 1) : 1;
      const effect = inside * inside * (3 - 2 * inside);
      const claim = frame.weight * effect * factor;
      sumX += (frame.x - x) * claim;
      sumY += (frame.y - y) * claim;
      total += claim;
      this.claims[index] = claim;
      if (effect > strongest) strongest = effect;
    }
    this.scale = total > 0 ? strongest / total : 0;
    out.x = x + sumX * this.scale;
    out.y = y + sumY * this.scale;
  };
}

/**
 * For each node, how much of it is painted (as `x`), and that much of the way that its painted bones take it.
 * A painted bone carries a node as if it had no neighbours. The ways are blended as dual complex numbers, with the
 * weights turned back by half of each bone's turn: a plain mean would pinch a joint.
 */
function paintedMotion(
  polybones: readonly PosedPolybone[],
  nodes: readonly Point[],
  weights: readonly NodeWeights[],
): { shares: Point[]; ways: Point[] } {
  const carriers = new Map(
    polybones.flatMap(({ polybone, bones }) =>
      bones.map((bone) => {
        const [frame] = boneFrames([{ polybone: { ...polybone, end: null }, bones: [bone] }]);
        return [bone.id, { frame, cos: Math.cos(bone.turn / 2), sin: -Math.sin(bone.turn / 2) }] as const;
      }),
    ),
  );
  const shares: Point[] = [];
  const ways = nodes.map(({ x, y }, node) => {
    let [share, real, imaginary, sumX, sumY] = [0, 0, 0, 0, 0];
    for (const bone in weights[node]) {
      const carrier = carriers.get(bone);
      if (!carrier) continue;
      const { frame, cos, sin } = carrier;
      frame.carry(x, y);
      share += weights[node][bone];
      // A whole turn changes the sign of a half turn's cosine and sine, and must change nothing.
      const weight = cos * real + sin * imaginary < 0 ? -weights[node][bone] : weights[node][bone];
      real += weight * cos;
      imaginary += weight * sin;
      sumX += weight * ((frame.x - x) * cos - (frame.y - y) * sin);
      sumY += weight * ((frame.x - x) * sin + (frame.y - y) * cos);
    }
    share = Math.min(share, 1);
    shares.push({ x: share, y: 0 });
    const scale = share > 0 ? share / (real * real + imaginary * imaginary) : 0;
    return { x: (sumX * real + sumY * imaginary) * scale, y: (sumY * real - sumX * imaginary) * scale };
  });
  return { shares, ways };
}

/** Null unless there is one record for each node of the layer's mesh. */
export function paintedWeights({ mesh, weights }: Layer): NodeWeights[] | null {
  return weights?.length && weights.length === mesh?.nodes.length ? weights : null;
}

/** The motion transfer of 3.1.5 for the polybones that drive a layer. Without the layer, by plain distance alone. */
export function motionTransfer(polybones: readonly PosedPolybone[], layer?: Layer): Warp {
  if (polybones.every(({ bones }) => bones.every(isAtRest))) return noWarp;
  const automatic = new Blend(polybones, layer).warp;
  const weights = layer && paintedWeights(layer);
  if (!WITH_MESHES || !layer?.mesh || !weights) return automatic;

  const { shares, ways } = paintedMotion(polybones, layer.mesh.nodes, weights);
  const field = OffsetField.of(layer.mesh);
  const painted = { x: 0, y: 0 };
  return (x, y, out) => {
    painted.x = 0;
    field.add(x, y, shares, painted);
    automatic(x, y, out);
    out.x += (x - out.x) * painted.x;
    out.y += (y - out.y) * painted.x;
    if (painted.x > 0) field.add(x, y, ways, out);
  };
}

/** The share that each bone has in each of `points` where nothing is painted. */
export function automaticWeights(
  polybones: readonly PosedPolybone[],
  layer: Layer,
  points: readonly Point[],
): NodeWeights[] {
  const blend = new Blend(polybones, layer);
  const bones = polybones.flatMap((posed) => posed.bones);
  const moved = { x: 0, y: 0 };
  return points.map(({ x, y }) => {
    blend.warp(x, y, moved);
    const weights: NodeWeights = {};
    bones.forEach(({ id }, index) => {
      if (blend.claims[index] > 0) weights[id] = blend.claims[index] * blend.scale;
    });
    return weights;
  });
}
