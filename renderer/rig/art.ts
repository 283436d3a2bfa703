import type { Actor, Id, Layer } from '../../shared/document/document.ts';
import { layerAt } from '../../shared/editing/art/layers.ts';
import { type Covers, coversOf, silhouetteOf } from '../../shared/editing/rigging/silhouette.ts';
import { distance, distanceToSegment, lerpPoint, type Point } from '../../shared/geometry/vector.ts';
import type { Lattice } from '../../shared/runtime/lattice.ts';
import { useDocument } from '../core/state/document.ts';
import { type BoneHandle, restHandles } from '../tools/handles.ts';

/* What the rigging tools need to know of the pictures under them. */

const covers = new WeakMap<Layer[], Covers>();
const silhouettes = new WeakMap<Layer[], Lattice | null>();

export function actorCovers(actor: Actor): Covers {
  const known = covers.get(actor.layers) ?? coversOf(actor, useDocument.getState().pictures);
  covers.set(actor.layers, known);
  return known;
}

export function actorSilhouette(actor: Actor): Lattice | null {
  if (!silhouettes.has(actor.layers)) silhouettes.set(actor.layers, silhouetteOf(actor, actorCovers(actor)));
  return silhouettes.get(actor.layers) ?? null;
}

/** The middle line of the limb under a point, if it lies within `reach`. */
export function middleOfLimb(actor: Actor, point: Point, reach: number): Point | undefined {
  const shape = actorSilhouette(actor);
  if (!shape) return undefined;
  const radius = reach + shape.cell;
  let [middle, most] = [point, 0];
  shape.forRowsOfDisc(shape.siteAt(point), radius / shape.cell + 1, (start, end) => {
    for (let site = start; site < end; site++) {
      // Depth grows by 1 towards the middle, so half of that in cost leads straight there and no farther along it.
      const merit = shape.depths[site] * shape.cell - 0.5 * distance(shape.pointOf(site), point);
      if (merit > most) [middle, most] = [shape.pointOf(site), merit];
    }
  });
  return most > 0 && distance(middle, point) <= radius ? middle : undefined;
}

/** For each bone of a chain, the layer that it mostly lies on. */
export function layersUnder(actor: Actor, joints: readonly Point[]): Id[] {
  const { pictures } = useDocument.getState();
  const under = joints.slice(1).flatMap((to, at) => {
    const layer = [0.6, 0.8, 0.4].map((t) => layerAt(actor, pictures, lerpPoint(joints[at], to, t))).find(Boolean);
    return layer ? [layer.id] : [];
  });
  return [...new Set(under)];
}

/** The nearest of the bones that move what is painted at a point, in front or behind. */
export function boneThatMoves(actor: Actor, point: Point): BoneHandle | undefined {
  const { pictures } = useDocument.getState();
  const painted = actor.layers.filter((layer) =>
    layerAt({ ...actor, layers: [{ ...layer, locked: false }] }, pictures, point),
  );
  const movers = actor.skeleton.polybones.filter(({ layers }) => painted.some(({ id }) => layers.includes(id)));
  const away = ({ from, to }: BoneHandle): number => distanceToSegment(point, from, to);
  return restHandles(actor)
    .bones.filter((bone) =>
      movers.some(({ id, influence }) => id === bone.polybone && (influence === 0 || away(bone) < influence)),
    )
    .sort((a, b) => away(a) - away(b))[0];
}
