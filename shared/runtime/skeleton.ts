import type { Actor, Id, JoiningPoint, Layer, Polybone, Skeleton } from '../document/document.ts';
import type { Point } from '../geometry/vector.ts';
import type { PosedBone, PosedPolybone } from './joints.ts';
import { MotionTransfer } from './motionTransfer.ts';
import type { Pose } from './pose.ts';
import { restPose, samplePose } from './pose.ts';
import { restBonePose, restOffset } from './tracks.ts';

interface PosedJoiningPoint extends Point {
  /** What it hands on to the polybones that start at it, in radians. */
  turn: number;
}

/** On the actor's plane. */
export interface PosedSkeleton {
  joiningPoints: Map<Id, PosedJoiningPoint>;
  bones: Map<Id, PosedBone>;
  /** In the skeleton's order. */
  polybones: PosedPolybone[];
}

/** A bonded point keeps its (u, t), whatever the polybone's range, and turns with the bones near it. */
function carryByBond(point: Point, { polybone, bones }: PosedPolybone): PosedJoiningPoint {
  const carried = { x: 0, y: 0, turn: 0 };
  const transfer = new MotionTransfer([{ polybone: { ...polybone, influence: 0 }, bones }]);
  transfer.warp(point.x, point.y, carried);
  let total = 0;
  transfer.frames.forEach((frame, index) => {
    frame.locate(point.x, point.y);
    total += frame.weight;
    carried.turn += ((bones[index].turn - carried.turn) * frame.weight) / total;
  });
  return carried;
}

/** Forward kinematics. */
export function poseSkeleton(skeleton: Skeleton, pose: Pose = restPose): PosedSkeleton {
  const restPoints = new Map(skeleton.joiningPoints.map((point) => [point.id, point]));
  const byId = new Map(skeleton.polybones.map((polybone) => [polybone.id, polybone]));
  // Where several polybones end at one point, the first carries it.
  const byEnd = new Map(skeleton.polybones.toReversed().map((polybone) => [polybone.end, polybone]));
  const joiningPoints = new Map<Id, PosedJoiningPoint>();
  const bones = new Map<Id, PosedBone>();
  const polybones = new Map<Polybone, PosedPolybone>();

  function posePoint(point: JoiningPoint): PosedJoiningPoint {
    const known = joiningPoints.get(point.id);
    if (known) return known;
    // Entered before its carrier is posed, so that a ring of polybones or bonds comes to an end.
    let posed = { x: point.x, y: point.y, turn: 0 };
    joiningPoints.set(point.id, posed);
    const parent = byEnd.get(point.id);
    const last = parent && posePolybone(parent).bones.at(-1);
    if (last) {
      posed = { x: last.to.x + (point.x - last.rest.to.x), y: last.to.y + (point.y - last.rest.to.y), turn: last.turn };
    } else {
      const bond = point.bond === null ? undefined : byId.get(point.bond);
      if (bond) posed = carryByBond(point, posePolybone(bond));
      const offset = pose.joiningPoints[point.id] ?? restOffset;
      posed = { x: posed.x + offset.x, y: posed.y + offset.y, turn: posed.turn };
    }
    joiningPoints.set(point.id, posed);
    return posed;
  }

  function posePolybone(polybone: Polybone): PosedPolybone {
    const known = polybones.get(polybone);
    if (known) return known;
    const posed: PosedPolybone = { polybone, bones: [] };
    polybones.set(polybone, posed);
    const start = restPoints.get(polybone.start);
    if (!start) return posed;
    let { turn, ...from } = posePoint(start);
    let restFrom = { x: start.x, y: start.y };
    for (const { id, x, y, height } of polybone.bones) {
      const { rotation, stretch, bend } = pose.bones[id] ?? restBonePose;
      const inheritedTurn = turn;
      turn += rotation;
      // Written as a displacement, so that a bone at rest lands exactly on its tip.
      const cos = stretch * Math.cos(turn) - 1;
      const sin = stretch * Math.sin(turn);
      const to = {
        x: x + (from.x - restFrom.x) + (x - restFrom.x) * cos - (y - restFrom.y) * sin,
        y: y + (from.y - restFrom.y) + (x - restFrom.x) * sin + (y - restFrom.y) * cos,
      };
      const rest = { from: restFrom, to: { x, y }, height };
      const bone = { id, from, to, height: height + bend, rest, inheritedTurn, turn, stretch };
      posed.bones.push(bone);
      bones.set(id, bone);
      from = to;
      restFrom = rest.to;
    }
    return posed;
  }

  const inOrder = skeleton.polybones.map(posePolybone);
  skeleton.joiningPoints.forEach(posePoint);
  return { joiningPoints, bones, polybones: inOrder };
}

export function skeletonAt(actor: Actor, frame: number): PosedSkeleton {
  // Without layers, no mesh's keys are sampled.
  return poseSkeleton(actor.skeleton, samplePose({ ...actor, layers: [] }, frame));
}

export function driversOf({ id }: Layer, { polybones }: PosedSkeleton): PosedPolybone[] {
  return polybones.filter(({ polybone }) => polybone.layers.includes(id));
}
