import { clamp, distance, type Point } from '../geometry/vector.ts';
import type { Id } from '../project/document.ts';

export interface BoneShape {
  from: Point;
  to: Point;
  height: number;
}

/** A bone in its pose. Turns are radians from the rest pose, clockwise on screen. */
export interface PosedBone extends BoneShape {
  id: Id;
  rest: BoneShape;
  /** The turn of what carries it. */
  inheritedTurn: number;
  /** That and its own rotation. */
  turn: number;
  stretch: number;
}

/** Sharper joints are taken as this sharp, in radians: the mitre of a folded joint has no end. */
const SHARPEST_JOINT = 2.6;
/** The share of a bone's length that the bisectors may take from the inside of a bend. */
const MOST_SQUEEZE = 0.8;
/** In pixels. Keeps a bone without length, and a point on a bone, from dividing by zero. */
const TINY = 1e-4;

function direction({ from, to }: BoneShape): number {
  return Math.atan2(to.y - from.y, to.x - from.x);
}

/** How far a chain turns from one bone to the next at rest, from −π to π. */
export function restAngle(first: PosedBone, second: PosedBone): number {
  const angle = direction(second.rest) - direction(first.rest);
  return Math.atan2(Math.sin(angle), Math.cos(angle));
}

/** How far the joint's bisector leans into each of its bones for a pixel to their right: at rest, and posed. */
function leans(first: PosedBone | undefined, second: PosedBone | undefined): [rest: number, posed: number] {
  if (!first || !second) return [0, 0];
  const lean = (angle: number): number => Math.tan(clamp(angle, -SHARPEST_JOINT, SHARPEST_JOINT) / 2);
  const angle = restAngle(first, second);
  return [lean(angle), lean(angle + second.turn - first.turn)];
}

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
  /** Where the last point went. */
  x = 0;
  y = 0;
  /** From the last point to the bone at rest. */
  distance = 0;
  /** This bone's claim on the last point: overwhelming on the bone, and slight beyond its bisectors. */
  weight = 0;

  readonly #restX: number;
  readonly #restY: number;
  readonly #restCos: number;
  readonly #restSin: number;
  readonly #restLength: number;
  readonly #restBulge: number;
  readonly #restStartLean: number;
  readonly #restEndLean: number;
  readonly #x: number;
  readonly #y: number;
  readonly #cos: number;
  readonly #sin: number;
  readonly #stretch: number;
  readonly #bulge: number;
  readonly #startLean: number;
  readonly #endLean: number;
  readonly #startsAtJoint: boolean;
  readonly #endsAtJoint: boolean;

  constructor(bone: PosedBone, before: PosedBone | undefined, after: PosedBone | undefined) {
    const angle = direction(bone.rest);
    const [restStartLean, startLean] = leans(before, bone);
    const [restEndLean, endLean] = leans(bone, after);
    this.#restX = bone.rest.from.x;
    this.#restY = bone.rest.from.y;
    this.#restCos = Math.cos(angle);
    this.#restSin = Math.sin(angle);
    this.#restLength = Math.max(distance(bone.rest.from, bone.rest.to), TINY);
    this.#restBulge = 4 * bone.rest.height;
    this.#restStartLean = restStartLean;
    this.#restEndLean = restEndLean;
    this.#x = bone.from.x;
    this.#y = bone.from.y;
    this.#cos = Math.cos(angle + bone.turn);
    this.#sin = Math.sin(angle + bone.turn);
    this.#stretch = bone.stretch;
    this.#bulge = 4 * bone.height;
    this.#startLean = startLean;
    this.#endLean = endLean;
    this.#startsAtJoint = before !== undefined;
    this.#endsAtJoint = after !== undefined;
  }

  /** Moves a point of the rest pose, and leaves the results in the public fields. */
  carry(x: number, y: number): void {
    const restLength = this.#restLength;
    const length = restLength * this.#stretch;
    let along = (x - this.#restX) * this.#restCos + (y - this.#restY) * this.#restSin;
    let u = (y - this.#restY) * this.#restCos - (x - this.#restX) * this.#restSin;
    let foot = clamp(along / restLength, 0, 1);
    u -= this.#restBulge * foot * (1 - foot);
    let past = along - foot * restLength;
    const squaredDistance = past * past + u * u + TINY * TINY;
    this.distance = Math.sqrt(squaredDistance);

    // Square off the arcs round a joint, so that u is the same along a straight line up to the bisector.
    let corner = clamp(past, Math.min(0, u * this.#restStartLean), Math.max(0, -u * this.#restEndLean));
    if (corner !== 0) {
      const growth = Math.sqrt(1 + (corner / u) ** 2) - 1;
      along += corner * growth;
      u += u * growth;
    }

    let reach = u * keepApart(u * (this.#restStartLean + this.#restEndLean), restLength);
    let start = reach * this.#restStartLean;
    let end = restLength - reach * this.#restEndLean;
    const t = clamp((along - start) / (end - start), 0, 1);
    const beyond = along - start - t * (end - start);

    reach = u * keepApart(u * (this.#startLean + this.#endLean), Math.abs(length) + TINY);
    start = reach * this.#startLean;
    end = length - reach * this.#endLean;
    along = start + t * (end - start) + beyond * this.#stretch;

    foot = length > 0 ? clamp(along / length, 0, 1) : 0;
    past = along - foot * length;
    corner = clamp(past, Math.min(0, u * this.#startLean), Math.max(0, -u * this.#endLean));
    if (corner !== 0) {
      const shrinkage = 1 - 1 / Math.sqrt(1 + (corner / u) ** 2);
      along -= corner * shrinkage;
      u -= u * shrinkage;
    }
    u += this.#bulge * foot * (1 - foot);
    this.x = this.#x + along * this.#cos - u * this.#sin;
    this.y = this.#y + along * this.#sin + u * this.#cos;

    // Neighbours agree less far from the bone, so they hand over more gently there.
    let yielding = 1;
    if (beyond < 0 ? this.#startsAtJoint : beyond > 0 && this.#endsAtJoint) {
      const handover = this.distance * (0.2 + this.distance / restLength);
      yielding += (beyond / handover) ** 2;
    }
    this.weight = 1 / (squaredDistance * yielding) ** 2;
  }
}
