import type { Actor, Id, Polybone } from '../../document/document.ts';
import { distanceToSegment, type Point } from '../../geometry/vector.ts';
import { poseSkeleton } from '../../runtime/skeleton.ts';
import { chainOf, jointsOf } from './joints.ts';
import { type Covers, silhouetteOf } from './silhouette.ts';
import { carrierOf, patchPolybone, setDriven } from './skeleton.ts';

/** A polybone moves a layer if it is the nearest to this share of it. */
const OWNS = 0.3;
/** It also does if the layer has this share of all that the polybone is nearest to, as a whole figure has. */
const HOLDS = 0.6;
/** Of each layer. */
const MOST_SAMPLES = 400;

/** Without the layers that no part of the silhouette joins to a joint: a signature, a cloud, a shadow on the ground. */
function figureOf(actor: Actor, covers: Covers): [Id, Point[]][] {
  const shape = silhouetteOf(actor, covers);
  const under = shape ? jointsOf(actor.skeleton).map((joint) => shape.siteAt(joint)) : [];
  if (!shape || !under.some((site) => shape.links[site])) return [...covers];
  const { lengths } = shape.paths(under);
  return [...covers].filter(([, points]) => points.some((point) => lengths[shape.siteAt(point)] < Infinity));
}

/** Gives every layer of the figure to the polybones that lie on it, or else to the nearest. */
export function assignLayers(actor: Actor, covers: Covers): Actor {
  const { polybones, bones: byId } = poseSkeleton(actor.skeleton);
  if (byId.size === 0) return actor;
  const nearestTo = (point: Point): number => {
    const ways = polybones.map(({ bones }) =>
      Math.min(...bones.map(({ from, to }) => distanceToSegment(point, from, to))),
    );
    return ways.indexOf(Math.min(...ways));
  };
  const tallies = figureOf(actor, covers).map(([layer, points]) => {
    const stride = Math.ceil(points.length / MOST_SAMPLES);
    const areas = polybones.map(() => 0);
    for (let at = 0; at < points.length; at += stride) areas[nearestTo(points[at])] += stride;
    return { layer, areas, least: Math.min(OWNS * points.length, Math.max(...areas)) };
  });
  return polybones.reduce((edited, { polybone }, index) => {
    const largest = Math.max(...tallies.map(({ areas }) => areas[index]));
    const layers: Id[] = tallies
      .filter(({ areas, least }) => areas[index] > 0 && areas[index] >= Math.min(least, HOLDS * largest))
      .map(({ layer }) => layer);
    return layers.join() === polybone.layers.join() ? edited : patchPolybone(edited, polybone.id, { layers });
  }, actor);
}

/**
 * A cut part follows the same bones as the layer that it came from. Once it has a limb of its own, the newest polybone,
 * those would hold it back. So they let go, but for the limb's carrier and any that mostly lie on the part.
 */
export function handOver(actor: Actor, part: Id, liesOnPart: (from: Point, to: Point) => boolean): Actor {
  const { skeleton } = actor;
  const [limb, ...others] = skeleton.polybones.toReversed();
  const carrier = carrierOf(skeleton, limb);
  const isInherited = actor.layers.some(
    ({ id }) => id !== part && others.every(({ layers }) => layers.includes(id) === layers.includes(part)),
  );
  if (!carrier || !isInherited) return actor;
  const belongs = (polybone: Polybone): boolean => {
    const joints = chainOf(skeleton, polybone);
    return 2 * joints.slice(1).filter((to, at) => liesOnPart(joints[at], to)).length > polybone.bones.length;
  };
  return others
    .filter((other) => other !== carrier && !belongs(other))
    .reduce((edited, { id }) => setDriven(edited, id, part, false), actor);
}
