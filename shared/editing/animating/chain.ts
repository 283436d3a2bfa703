import type { Actor, Id, Polybone, Skeleton } from '../../document/document.ts';
import { carrierOf, findBone } from '../rigging/skeleton.ts';

/** A polybone, then the one that carries it, and so on. */
export function lineageOf(skeleton: Skeleton, polybone: Polybone): Polybone[] {
  const lineage: Polybone[] = [];
  for (let at: Polybone | undefined = polybone; at && !lineage.includes(at); at = carrierOf(skeleton, at)) {
    lineage.push(at);
  }
  return lineage;
}

/** The actor with no more of its skeleton than it takes to pose one polybone, which is quicker over many frames. */
export function onlyLineage(actor: Actor, polybone: Polybone): Actor {
  const polybones = lineageOf(actor.skeleton, polybone);
  const joiningPoints = actor.skeleton.joiningPoints.filter(({ id }) => polybones.some(({ start }) => start === id));
  return { ...actor, skeleton: { ...actor.skeleton, polybones, joiningPoints } };
}

/**
 * The bones that turn to bring a bone's tip somewhere, from the root to that bone. A limb goes on through the
 * polybones that it continues, and ends at a branch, a bond or one of the `fixed` bones.
 */
export function chainTo(skeleton: Skeleton, bone: Id, fixed: readonly Id[] = []): Id[] {
  const polybone = findBone(skeleton, bone)?.polybone;
  if (!polybone) return [];
  const lineage = lineageOf(skeleton, polybone);
  const continues = (at: number): boolean =>
    lineage[at + 1]?.end === lineage[at].start &&
    skeleton.polybones.filter(({ start }) => start === lineage[at].start).length === 1 &&
    !skeleton.joiningPoints.some(({ bond }) => bond === lineage[at + 1].id);
  const limb = lineage.slice(0, lineage.findIndex((_, at) => !continues(at)) + 1).reverse();
  const bones = limb.flatMap(({ bones: own }) => own.map(({ id }) => id));
  const chain = bones.slice(0, bones.indexOf(bone) + 1);
  return chain.slice(chain.findLastIndex((id) => id !== bone && fixed.includes(id)) + 1);
}
