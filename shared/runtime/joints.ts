import type { Id, Polybone } from '../document/document.ts';
import { clamp, type Point } from '../geometry/vector.ts';

interface BoneShape {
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

export interface PosedPolybone {
  polybone: Polybone;
  bones: PosedBone[];
}

/** What lies on one side of a bone at one of its ends: the bisector with the next bone round the joint. */
interface Bisector {
  /** How far it leans into the bone for each pixel to the bone's right. */
  restLean: number;
  lean: number;
  /** Of the turn, against this bone's, of what lies past it. */
  cos: number;
  sin: number;
}

export interface BoneEnd {
  isFree: boolean;
  left: Bisector;
  right: Bisector;
}

/** A bone as it leaves a joint. */
interface Arm {
  bone: PosedBone;
  direction: number;
}

/** Sharper joints are taken as this sharp, in radians: the mitre of a folded joint has no end. */
const SHARPEST_JOINT = 2.6;
const square: Bisector = { restLean: 0, lean: 0, cos: 1, sin: 0 };
const freeEnd: BoneEnd = { isFree: true, left: square, right: square };

export function restDirection({ rest: { from, to } }: PosedBone): number {
  return Math.atan2(to.y - from.y, to.x - from.x);
}

function lean(angle: number): number {
  return Math.tan(clamp(angle, -SHARPEST_JOINT, SHARPEST_JOINT) / 2);
}

/** `way` is 1 at the bone's tip and −1 at its start, so that angles are the turns of one who walks along the bone. */
function boneEnd(own: Arm, joint: readonly Arm[], way: 1 | -1): BoneEnd {
  const others = joint
    .filter((arm) => arm !== own)
    .map(({ bone, direction }) => {
      const straight = way * (direction - own.direction - Math.PI);
      return { angle: Math.atan2(Math.sin(straight), Math.cos(straight)), turn: bone.turn - own.bone.turn };
    })
    .sort((a, b) => a.angle - b.angle);
  if (others.length === 0) return freeEnd;
  const bisector = (side: 1 | -1): Bisector => {
    const { angle, turn } = others[side > 0 ? others.length - 1 : 0];
    // Where a joint opens, what lies past the bisector is the arc round it, which has turned only half as far.
    const onward = side * way * turn < 0 ? turn / 2 : turn;
    return { restLean: lean(angle), lean: lean(angle + way * turn), cos: Math.cos(onward), sin: Math.sin(onward) };
  };
  return { isFree: false, left: bisector(-1), right: bisector(1) };
}

/** The start and the tip of every bone, in order. Polybones that share a joining point make one joint there. */
export function boneEnds(polybones: readonly PosedPolybone[]): [start: BoneEnd, tip: BoneEnd][] {
  const joints = new Map<Id | PosedBone, Arm[]>();
  const join = (key: Id | PosedBone, arm: Arm): [Arm, Arm[]] => {
    const joint = joints.get(key) ?? [];
    joint.push(arm);
    joints.set(key, joint);
    return [arm, joint];
  };
  const joined = polybones.flatMap(({ polybone, bones }) =>
    bones.map((bone, index) => {
      const direction = restDirection(bone);
      const tip = index === bones.length - 1 ? (polybone.end ?? bone) : bone;
      return [
        join(bones[index - 1] ?? polybone.start, { bone, direction }),
        join(tip, { bone, direction: direction + Math.PI }),
      ];
    }),
  );
  return joined.map(([start, tip]) => [boneEnd(...start, -1), boneEnd(...tip, 1)]);
}
