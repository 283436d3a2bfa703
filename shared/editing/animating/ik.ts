import type { Actor, Id } from '../../document/document.ts';
import { distance, norm, type Point } from '../../geometry/vector.ts';
import type { PosedSkeleton } from '../../runtime/skeleton.ts';
import { skeletonAt } from '../../runtime/skeleton.ts';
import { chainTo } from './chain.ts';

/* Inverse kinematics. `joints` are a chain's root and then the tip of each bone. */

/** 1 is clockwise from one bone to the next. */
export type Side = 1 | -1;

/** A chain whose joints together turn by less than this, in radians, is straight. */
const STRAIGHT = 0.05;
const CURL_STEPS = 24;
const HALVINGS = 36;

export function bearing(from: Point, to: Point): number {
  return Math.atan2(to.y - from.y, to.x - from.x);
}

/** The same direction, within half a turn of 0. */
export function wrapAngle(angle: number): number {
  return angle - 2 * Math.PI * Math.round(angle / (2 * Math.PI));
}

/** The angle from each bone to the next. */
function bendsOf(joints: readonly Point[]): number[] {
  return joints
    .slice(2)
    .map((tip, at) => wrapAngle(bearing(joints[at + 1], tip) - bearing(joints[at], joints[at + 1])));
}

/** Null for a straight chain. */
export function sideOf(joints: readonly Point[]): Side | null {
  const total = bendsOf(joints).reduce((sum, bend) => sum + bend, 0);
  return Math.abs(total) < STRAIGHT ? null : total > 0 ? 1 : -1;
}

/** Where the tip lies from the root, with the first bone along x. */
function chordOf(lengths: readonly number[], bends: readonly number[]): Point {
  const tip = { x: 0, y: 0 };
  let angle = 0;
  lengths.forEach((length, at) => {
    tip.x += length * Math.cos(angle);
    tip.y += length * Math.sin(angle);
    angle += bends[at] ?? 0;
  });
  return tip;
}

/** The bends that make the chord `wanted` long, or as near to that as the chain allows. */
function bendToLength(lengths: number[], bends: number[], wanted: number, side: Side): number[] {
  // Below 0 the chain flattens, until it is straight at −1. Above, every joint curls by that angle more.
  const bent = (curl: number): number[] => bends.map((bend) => (curl < 0 ? bend * (1 + curl) : bend + side * curl));
  const lengthAt = (curl: number): number => {
    const { x, y } = chordOf(lengths, bent(curl));
    return norm(x, y);
  };
  let [long, short] = [-1, 0];
  if (lengthAt(0) > wanted) {
    // It is at its shortest once it has curled into a ring.
    const bend = (side * bends.reduce((sum, each) => sum + each, 0)) / bends.length;
    const most = Math.max(0, (2 * Math.PI) / lengths.length - bend);
    const curls = Array.from({ length: CURL_STEPS + 1 }, (_, step) => (most * step) / CURL_STEPS);
    const enough = curls.findIndex((curl) => lengthAt(curl) <= wanted);
    if (enough < 0) return bent(most);
    [long, short] = [curls[enough - 1], curls[enough]];
  }
  for (let step = 0; step < HALVINGS; step++) {
    const middle = (long + short) / 2;
    if (lengthAt(middle) > wanted) long = middle;
    else short = middle;
  }
  return bent(long);
}

/**
 * The radians to add to each bone's rotation for the tip to reach `target`, or to point at it if it cannot. The chain
 * curls or flattens evenly and then turns about its root, so it keeps its shape and the result never jitters. One that
 * is bent away from `side` is mirrored first. For two bones this is the exact triangle.
 */
export function reach(joints: readonly Point[], target: Point, side: Side): number[] {
  const [root] = joints;
  const lengths = joints.slice(1).map((tip, at) => distance(joints[at], tip));
  const before = bendsOf(joints);
  const start = sideOf(joints) === -side ? before.map((bend) => -bend) : before;
  const bends = before.length > 0 ? bendToLength(lengths, start, distance(root, target), side) : [];
  const chord = chordOf(lengths, bends);
  const turn = bearing(root, target) - Math.atan2(chord.y, chord.x) - bearing(root, joints[1]);
  return [wrapAngle(turn), ...bends.map((bend, at) => bend - before[at])];
}

/** Where a chain of bones lies on the actor's plane. */
export function jointsOf({ bones }: PosedSkeleton, chain: readonly Id[]): Point[] {
  const posed = chain.flatMap((id) => bones.get(id) ?? []);
  return posed.length > 0 ? [posed[0].from, ...posed.map(({ to }) => to)] : [];
}

/** By bone, the radians to add for the tip of `bone` to reach `target`. A straight limb curls the way it is led. */
export function reachWith(actor: Actor, frame: number, bone: Id, target: Point, fixed: Id[] = []): Map<Id, number> {
  const chain = chainTo(actor.skeleton, bone, fixed);
  const joints = jointsOf(skeletonAt(actor, frame), chain);
  if (joints.length === 0) return new Map();
  const led = wrapAngle(bearing(joints[0], target) - bearing(joints[0], joints[1])) < 0 ? -1 : 1;
  return new Map(reach(joints, target, sideOf(joints) ?? led).map((turn, at) => [chain[at], turn]));
}
