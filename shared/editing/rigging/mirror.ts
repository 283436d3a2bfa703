import { newId } from '../../document/create.ts';
import type { Actor, Id, JoiningPoint, Polybone, Skeleton } from '../../document/document.ts';
import { distance, lerpPoint, type Point } from '../../geometry/vector.ts';
import { byId, freshName } from '../change.ts';
import { snapToHalfPixel } from '../meshes/mesh.ts';
import { chainOf, jointsOf } from './joints.ts';
import { lengthOf } from './medialAxis.ts';
import { carrierOf, familyOf, moveJoint, patchPolybone, setBoneHeight } from './skeleton.ts';

type Axis = [Point, Point];

/** In pixels. Joints this near to each other's mirror image are twins. */
const TOLERANCE = 2;
const OPPOSITES: Record<string, string> = { left: 'right', right: 'left', l: 'r', r: 'l' };

/** "Left arm" for "Right arm", and "paw_L" for "paw_R". */
export function oppositeName(name: string): string {
  return name.replace(/(?<!\p{L})(left|right|l|r)(?!\p{L})/giu, (side) => {
    const other = OPPOSITES[side.toLowerCase()];
    if (side === side.toUpperCase()) return other.toUpperCase();
    return side === side.toLowerCase() ? other : other[0].toUpperCase() + other.slice(1);
  });
}

function namesake<Item extends { name: string }>(items: readonly Item[], item: Item | undefined): Item | undefined {
  return item && items.find((other) => other !== item && other.name === oppositeName(item.name));
}

/** The spine, which is an upright polybone that carries others and hangs on none; or the actor's middle. */
export function symmetryAxis({ skeleton, width, height }: Actor): Axis {
  for (const polybone of skeleton.polybones) {
    if (carrierOf(skeleton, polybone) || familyOf(skeleton, polybone).length < 2) continue;
    const chain = chainOf(skeleton, polybone);
    const [from, to] = [chain[0], chain[chain.length - 1]];
    if (Math.abs(to.y - from.y) > 2 * Math.abs(to.x - from.x)) return [from, to];
  }
  return [
    { x: width / 2, y: 0 },
    { x: width / 2, y: height },
  ];
}

export function reflect(point: Point, [from, to]: Axis): Point {
  const along = ((point.x - from.x) * (to.x - from.x) + (point.y - from.y) * (to.y - from.y)) / distance(from, to) ** 2;
  return lerpPoint(point, lerpPoint(from, to, along), 2);
}

/** Its like on the polybone of the opposite name, or else the joint at its mirror image. One on the axis has none. */
export function twinOf(skeleton: Skeleton, joint: Point & { id: Id }, axis: Axis): Id | undefined {
  for (const polybone of skeleton.polybones) {
    const twin = counterpartOf(skeleton, polybone);
    if (!twin) continue;
    const like = chainOf(skeleton, twin)[chainOf(skeleton, polybone).findIndex(({ id }) => id === joint.id)];
    if (like && like.id !== joint.id) return like.id;
  }
  const image = reflect(joint, axis);
  return jointsOf(skeleton).find((other) => other.id !== joint.id && distance(other, image) <= TOLERANCE)?.id;
}

/** The polybone of the opposite name, if it has as many bones. */
export function counterpartOf({ polybones }: Skeleton, polybone: Polybone): Polybone | undefined {
  const other = namesake(polybones, polybone);
  return other?.bones.length === polybone.bones.length ? other : undefined;
}

/** Its image would lie on itself: all of its joints are within a fifth of its length of the axis. */
export function isCentral(actor: Actor, polybone: Polybone): boolean {
  const [chain, axis] = [chainOf(actor.skeleton, polybone), symmetryAxis(actor)];
  return chain.every((joint) => distance(joint, reflect(joint, axis)) / 2 <= lengthOf(chain) / 5);
}

/** Moves the counterpart of a polybone, and those of all that it carries, to their mirror images. */
export function matchCounterpart(actor: Actor, polybone: Polybone): Actor {
  const { skeleton } = actor;
  const axis = symmetryAxis(actor);
  return familyOf(skeleton, polybone).reduce((edited, member) => {
    const other = counterpartOf(skeleton, member);
    if (!other) return edited;
    const [model, joints] = [chainOf(skeleton, member), chainOf(skeleton, other)];
    const moved = joints.reduce(
      (now, { id }, at) => (id === model[at].id ? now : moveJoint(now, id, snapToHalfPixel(reflect(model[at], axis)))),
      patchPolybone(edited, other.id, { influence: member.influence }),
    );
    return other.bones.reduce((now, { id }, at) => setBoneHeight(now, id, 0 - member.bones[at].height), moved);
  }, actor);
}

/**
 * Adds the mirror image of a polybone and of all that it carries; the polybone's own comes first. An image moves the
 * layers of the opposite names, or else those that `layersUnder` finds for its joints.
 */
export function mirrorPolybone(actor: Actor, id: Id, layersUnder: (joints: Point[]) => Id[]): Actor {
  const { skeleton } = actor;
  const head = byId(skeleton.polybones, id);
  if (!head) return actor;
  const axis = symmetryAxis(actor);
  const imageOf = (point: Point): Point => snapToHalfPixel(reflect(point, axis));
  const family = familyOf(skeleton, head);
  const ids = new Map(family.map((member) => [member.id, newId()]));
  const points = new Map<Id, JoiningPoint>();

  const pointImage = (old: Id, bond: Polybone | undefined): Id => {
    const point = byId(skeleton.joiningPoints, old) as JoiningPoint;
    if (old === head.start && distance(point, imageOf(point)) <= TOLERANCE) return old;
    const carrier = bond && (ids.get(bond.id) ?? (namesake(skeleton.polybones, bond) ?? bond).id);
    const image = points.get(old) ?? { id: newId(), ...imageOf(point), bond: carrier ?? null };
    points.set(old, image);
    return image.id;
  };
  const polybones = [...skeleton.polybones];
  for (const member of family) {
    const opposite = oppositeName(member.name);
    const isTaken = polybones.some(({ name }) => name === opposite);
    const paired = member.layers.flatMap((layer) => namesake(actor.layers, byId(actor.layers, layer))?.id ?? []);
    const found = paired.length > 0 ? paired : layersUnder(chainOf(skeleton, member).map(imageOf));
    polybones.push({
      id: ids.get(member.id) as Id,
      name: isTaken ? freshName(opposite.replace(/ \d+$/, ''), polybones) : opposite,
      start: pointImage(member.start, carrierOf(skeleton, member)),
      end: member.end && pointImage(member.end, undefined),
      bones: member.bones.map((bone) => ({ id: newId(), ...imageOf(bone), height: 0 - bone.height })),
      layers: found.length > 0 ? found : member.layers,
      influence: member.influence,
    });
  }
  return {
    ...actor,
    skeleton: { ...skeleton, polybones, joiningPoints: [...skeleton.joiningPoints, ...points.values()] },
  };
}
