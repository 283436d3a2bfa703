import type { Actor, Polybone } from '../../document/document.ts';
import { distance, type Point, type Rect } from '../../geometry/vector.ts';
import { boundsAround, layerBounds } from '../../runtime/layerBounds.ts';
import { byId } from '../change.ts';
import { carrierOf } from '../rigging/skeleton.ts';
import { lineageOf } from './chain.ts';

export function paintedBounds({ layers }: Actor): Rect {
  const corners = layers.map(layerBounds).flatMap(({ x, y, width, height }) => [
    { x, y },
    { x: x + width, y: y + height },
  ]);
  return boundsAround(corners);
}

export function isNamedArm({ name }: Polybone): boolean {
  return /arm|hand/i.test(name);
}

/** What a skeleton's polybones are taken to be, from how they are joined and which way they point. */
export function anatomyOf(actor: Actor): { trunk?: Polybone; legs: Polybone[]; limbs: Polybone[]; arm?: Polybone } {
  const { skeleton } = actor;
  const bounds = paintedBounds(actor);
  const all = skeleton.polybones.filter(({ bones }) => bones.length > 0);
  const rootOf = (polybone: Polybone): Point => byId(skeleton.joiningPoints, polybone.start) ?? polybone.bones[0];
  const tipOf = ({ bones }: Polybone): Point => bones[bones.length - 1];
  const lengthOf = (polybone: Polybone): number => distance(rootOf(polybone), tipOf(polybone));
  const fall = (polybone: Polybone): number => (tipOf(polybone).y - rootOf(polybone).y) / (lengthOf(polybone) || 1);
  const burden = (polybone: Polybone): number =>
    all.filter((other) => lineageOf(skeleton, other).includes(polybone)).length;
  const best = (from: Polybone[], score: (polybone: Polybone) => number): Polybone | undefined =>
    from.toSorted((a, b) => score(b) - score(a)).at(0);

  const legs = all.filter(
    (polybone) => burden(polybone) === 1 && fall(polybone) > 0.6 && tipOf(polybone).y > bounds.y + 0.8 * bounds.height,
  );
  const roots = all.filter((polybone) => !carrierOf(skeleton, polybone) && !legs.includes(polybone));
  const trunk = best(roots, (polybone) => burden(polybone) - fall(polybone) / 2);
  const others = all.filter((polybone) => polybone !== trunk && !legs.includes(polybone));
  // Very short ones are eyes and the like, which should not swing.
  const limbs = others.filter((polybone) => lengthOf(polybone) > 0.08 * Math.max(bounds.width, bounds.height));
  // An arm ends freely, starts a little above the middle, and rather hangs than stands up as heads and ears do.
  const armLikeness = (polybone: Polybone): number =>
    3 * Number(isNamedArm(polybone)) +
    Number(burden(polybone) === 1) +
    fall(polybone) / 2 -
    Math.abs((rootOf(polybone).y - bounds.y) / bounds.height - 0.4);
  return { trunk, legs, limbs, arm: best(limbs, armLikeness) };
}

/** 1 for a polybone that a clockwise turn lifts, and −1 for one that it lowers. */
export function lifting({ skeleton }: Actor, { start, bones }: Polybone): number {
  return bones[bones.length - 1].x < (byId(skeleton.joiningPoints, start)?.x ?? 0) ? 1 : -1;
}
