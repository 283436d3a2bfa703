import { clamp, distance, lerp } from '../geometry/vector.ts';
import { type BoneEnd, boneEnds, type PosedBone, type PosedPolybone, restDirection } from './joints.ts';

/** The share of a bone's length that the bisectors may take from the inside of a bend. */
const MOST_SQUEEZE = 0.8;
/** In pixels. Keeps a bone without length, and a point on a bone, from dividing by zero. */
const TINY = 1e-4;

/** A factor on the leans that keeps a bone's two bisectors from ever meeting; 1 until they come close. */
function keepApart(squeeze: number, length: number): number {
  const free = 0.75 * MOST_SQUEEZE * length;
  if (squeeze <= free) return 1;
  const room = MOST_SQUEEZE * length - free;
  return (free + (room * (squeeze - free)) / (room + squeeze - free)) / squeeze;
}

/**
 * The (u, t) frame of one bone (3.1.5.4). `u` is the distance to the right of the bone, and `t` runs from 0 on the
 * bisector of one joint to 1 on that of the other, so neighbours agree on the bisector that they share:
 *
 *         ╲ t=0                t=1 ╱
 *          •──────────────────────•
 *         ╱ ╲        │ u         ╱ ╲
 *        ╱   ╲       p          ╱   ╲
 *
 * Outside a bend the lines of equal u are arcs round the joint. The frame goes on past the bisectors, so that it
 * is continuous over the whole plane and can be blended with any other.
 */
export class BoneFrame {
  /** Where the last point that was carried went. */
  x = 0;
  y = 0;
  /** Where the last point that was located lies at rest. `beyond` is how far past a bisector, along the bone. */
  u = 0;
  t = 0;
  beyond = 0;
  /** From that point to the bone at rest. */
  distance = 0;
  /** This bone's claim on that point: overwhelming on the bone, and slight beyond its bisectors. */
  weight = 0;

  readonly #restX: number;
  readonly #restY: number;
  readonly #restCos: number;
  readonly #restSin: number;
  readonly #restLength: number;
  readonly #restBulge: number;
  readonly #x: number;
  readonly #y: number;
  readonly #cos: number;
  readonly #sin: number;
  readonly #stretch: number;
  readonly #bulge: number;
  readonly #start: BoneEnd;
  readonly #tip: BoneEnd;

  constructor(bone: PosedBone, start: BoneEnd, tip: BoneEnd) {
    const angle = restDirection(bone);
    this.#restX = bone.rest.from.x;
    this.#restY = bone.rest.from.y;
    this.#restCos = Math.cos(angle);
    this.#restSin = Math.sin(angle);
    this.#restLength = Math.max(distance(bone.rest.from, bone.rest.to), TINY);
    this.#restBulge = 4 * bone.rest.height;
    this.#x = bone.from.x;
    this.#y = bone.from.y;
    this.#cos = Math.cos(angle + bone.turn);
    this.#sin = Math.sin(angle + bone.turn);
    this.#stretch = bone.stretch;
    this.#bulge = 4 * bone.height;
    this.#start = start;
    this.#tip = tip;
  }

  /** Finds a point of the rest pose in the frame. Nothing that it leaves in the public fields depends on the pose. */
  locate(x: number, y: number): void {
    const restLength = this.#restLength;
    let along = (x - this.#restX) * this.#restCos + (y - this.#restY) * this.#restSin;
    let u = (y - this.#restY) * this.#restCos - (x - this.#restX) * this.#restSin;
    const foot = clamp(along / restLength, 0, 1);
    u -= this.#restBulge * foot * (1 - foot);
    const past = along - foot * restLength;
    const squaredDistance = past * past + u * u + TINY * TINY;
    this.distance = Math.sqrt(squaredDistance);

    const first = u > 0 ? this.#start.right : this.#start.left;
    const second = u > 0 ? this.#tip.right : this.#tip.left;

    // Square off the arcs round a joint, so that u is the same along a straight line up to the bisector.
    const corner = clamp(past, Math.min(0, u * first.restLean), Math.max(0, -u * second.restLean));
    if (corner !== 0) {
      const growth = Math.sqrt(1 + (corner / u) ** 2) - 1;
      along += corner * growth;
      u += u * growth;
    }

    const reach = u * keepApart(u * (first.restLean + second.restLean), restLength);
    const start = reach * first.restLean;
    const end = restLength - reach * second.restLean;
    const t = clamp((along - start) / (end - start), 0, 1);
    const beyond = along - start - t * (end - start);

    // Past a bisector it yields to the bone that takes over: more gently far from the bone, where the two agree less.
    const isShared = beyond !== 0 && !(beyond < 0 ? this.#start : this.#tip).isFree;
    const yielding = isShared ? 1 + (beyond / (this.distance * (0.2 + this.distance / restLength))) ** 2 : 1;
    this.u = u;
    this.t = t;
    this.beyond = beyond;
    this.weight = 1 / (squaredDistance * yielding) ** 2;
  }

  /** Takes a located point to where the pose has it. */
  carry(u: number, t: number, beyond: number): void {
    const length = this.#restLength * this.#stretch;
    const first = u > 0 ? this.#start.right : this.#start.left;
    const second = u > 0 ? this.#tip.right : this.#tip.left;
    const reach = u * keepApart(u * (first.lean + second.lean), Math.abs(length) + TINY);
    const start = reach * first.lean;
    const end = length - reach * second.lean;
    let along = start + t * (end - start) + beyond * this.#stretch;

    // Round the corner off again, as the pose has it.
    const foot = length > 0 ? clamp(along / length, 0, 1) : 0;
    const corner = clamp(along - foot * length, Math.min(0, u * first.lean), Math.max(0, -u * second.lean));
    if (corner !== 0) {
      const shrinkage = 1 - 1 / Math.sqrt(1 + (corner / u) ** 2);
      along -= corner * shrinkage;
      u -= u * shrinkage;
    }

    // Past a bisector, the frame turns with the bone that takes over.
    const { isFree, left, right } = beyond < 0 ? this.#start : this.#tip;
    if (beyond !== 0 && !isFree) {
      const side = 0.5 + (0.5 * u) / (Math.abs(u) + Math.abs(beyond));
      along += beyond * (lerp(left.cos, right.cos, side) - 1);
      u += beyond * lerp(left.sin, right.sin, side);
    }

    u += this.#bulge * foot * (1 - foot);
    this.x = this.#x + along * this.#cos - u * this.#sin;
    this.y = this.#y + along * this.#sin + u * this.#cos;
  }
}

/** One for every bone, in order. */
export function boneFrames(polybones: readonly PosedPolybone[]): BoneFrame[] {
  const ends = boneEnds(polybones);
  return polybones.flatMap(({ bones }) => bones).map((bone, index) => new BoneFrame(bone, ...ends[index]));
}
