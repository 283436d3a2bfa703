import { newId } from '../../document/create.ts';
import type { Actor, Id, Pin, Scene } from '../../document/document.ts';
import { clamp, type Point } from '../../geometry/vector.ts';
import { actorPlane } from '../../runtime/projection.ts';
import { poseSkeleton, skeletonAt } from '../../runtime/skeleton.ts';
import { restCamera } from '../../runtime/tracks.ts';
import { findBone } from '../rigging/skeleton.ts';
import { chainTo } from './chain.ts';
import { jointsOf, reach, sideOf } from './ik.ts';

/** A pin takes hold over this long before its first frame, and lets go over as long after its last. */
const FADE_SECONDS = 0.2;

export function holdsAt({ first, last }: Pin, frame: number): boolean {
  return frame >= first && frame <= (last ?? frame);
}

/** The bones that are pinned in a frame. */
export function pinnedBones({ dynamics }: Actor, frame: number): Id[] {
  return dynamics.pins.filter((pin) => holdsAt(pin, frame)).map(({ bone }) => bone);
}

/** Takes a point of the actor's plane in one frame to the point that lies at the same place on the stage in another. */
export function staysPut(scene: Scene, actor: Actor, point: Point, from: number, to: number): Point {
  if (actor.tracks.place.length < 2) return { x: point.x, y: point.y };
  const seen = actorPlane(scene, actor, from, restCamera).toFrame(point);
  return actorPlane(scene, actor, to, restCamera).fromFrame(seen) ?? { x: point.x, y: point.y };
}

/** An actor that was `before` and has since been moved, with its pins left where they were on the stage. */
export function leavePins(scene: Scene, before: Actor, actor: Actor): Actor {
  if (actor.tracks.place === before.tracks.place || actor.dynamics.pins.length === 0) return actor;
  const pins = actor.dynamics.pins.map((pin) => ({
    ...pin,
    ...actorPlane(scene, actor, pin.first, restCamera).fromFrame(
      actorPlane(scene, before, pin.first, restCamera).toFrame(pin),
    ),
  }));
  return { ...actor, dynamics: { ...actor.dynamics, pins } };
}

/** A pin where a bone's tip is in `frame`. A straight limb will bend away from the middle of the actor, as knees do. */
export function createPin(scene: Scene, actor: Actor, bone: Id, frame: number, span: Pick<Pin, 'first' | 'last'>): Pin {
  const chain = chainTo(actor.skeleton, bone, pinnedBones(actor, frame));
  const joints = jointsOf(skeletonAt(actor, frame), chain);
  const [root, tip] = [joints[0], joints[chain.length]];
  const outwards = (root.x - actor.width / 2) * (tip.y - root.y) > 0 ? 1 : -1;
  return {
    id: newId(),
    bone,
    ...staysPut(scene, actor, tip, frame, span.first),
    ...span,
    side: sideOf(joints) ?? sideOf(jointsOf(poseSkeleton(actor.skeleton), chain)) ?? outwards,
    turn: skeletonAt(actor, frame).bones.get(bone)?.turn ?? 0,
  };
}

/** By bone, the radians that a pin adds in one frame. */
export function pinTurns(scene: Scene, actor: Actor, pin: Pin, frame: number, chain: readonly Id[]): Map<Id, number> {
  const outside = Math.max(pin.first - frame, frame - (pin.last ?? frame), 0);
  const nearness = clamp(1 - outside / (FADE_SECONDS * scene.frameRate), 0, 1);
  // Where the same tip is held by another pin, this one has no say.
  if (nearness === 0 || (outside > 0 && pinnedBones(actor, frame).includes(pin.bone))) return new Map();
  const { bones } = skeletonAt(actor, frame);
  const posed = chain.flatMap((id) => bones.get(id) ?? []);
  const joints = [posed[0].from, ...posed.map(({ to }) => to)];
  // A long chain follows the curl that it was given, since mirroring it would make it jump.
  const side = chain.length > 2 ? (sideOf(joints) ?? pin.side) : pin.side;
  const added = reach(joints, staysPut(scene, actor, pin, pin.first, frame), side);
  const turns = new Map(added.map((turn, at) => [chain[at], turn]));

  const siblings = findBone(actor.skeleton, pin.bone)?.polybone.bones ?? [];
  const next = siblings[siblings.findIndex(({ id }) => id === pin.bone) + 1];
  if (next) turns.set(next.id, pin.turn - added.reduce((sum, turn) => sum + turn, posed[posed.length - 1].turn));
  const grip = nearness * nearness * (3 - 2 * nearness);
  return new Map([...turns].map(([id, turn]) => [id, turn * grip]));
}
