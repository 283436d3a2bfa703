import type { Actor, Id, Polybone, Skeleton } from '../../document/document.ts';
import type { Point } from '../../geometry/vector.ts';
import { byId } from '../change.ts';
import { snapToHalfPixel } from '../meshes/mesh.ts';
import { moveJoint } from './skeleton.ts';

/** The tip of a bone, or a joining point at which no bone ends. */
export interface Joint extends Point {
  kind: 'bone' | 'joiningPoint';
  id: Id;
}

export function jointsOf({ polybones, joiningPoints }: Skeleton): Joint[] {
  const ends = new Set(polybones.map(({ end }) => end));
  return [
    ...polybones.flatMap(({ bones }) => bones).map(({ id, x, y }): Joint => ({ kind: 'bone', id, x, y })),
    ...joiningPoints
      .filter(({ id }) => !ends.has(id))
      .map(({ id, x, y }): Joint => ({ kind: 'joiningPoint', id, x, y })),
  ];
}

/** The joint at its start, and then the tips of its bones. */
export function chainOf({ polybones, joiningPoints }: Skeleton, { start, bones }: Polybone): (Point & { id: Id })[] {
  const first = polybones.find(({ end }) => end === start)?.bones.at(-1) ?? byId(joiningPoints, start);
  return first ? [first, ...bones] : bones;
}

/** `ways` says by how much each of them moves. */
export function shiftJoints(actor: Actor, ways: ReadonlyMap<Id, Point>): Actor {
  return jointsOf(actor.skeleton).reduce((edited, { id, x, y }) => {
    const by = ways.get(id);
    return by ? moveJoint(edited, id, snapToHalfPixel({ x: x + by.x, y: y + by.y })) : edited;
  }, actor);
}
