import type { Actor, Id, Polybone } from '../../../document/document.ts';

/**
 * The part of an actor at rest that shows what one bone or joining point does: what hangs from it, the layers that
 * this moves, and their other polybones. Posing all of a skeleton for each of its bones would take quadratic time.
 */
export function affectedBy(actor: Actor, id: Id): Actor {
  const { joiningPoints, polybones } = actor.skeleton;
  const movedPoints = new Set<Id | null>([id]);
  const moved = new Set<Polybone>(
    polybones.filter(({ start, bones }) => start === id || bones.some((bone) => bone.id === id)),
  );
  // The set grows while it is walked.
  for (const carrier of moved) {
    const carried = joiningPoints.filter((point) => point.id === carrier.end || point.bond === carrier.id);
    for (const point of carried) {
      movedPoints.add(point.id);
      for (const polybone of polybones) if (polybone.start === point.id) moved.add(polybone);
    }
  }
  const layers = new Set([...moved].flatMap((polybone) => polybone.layers));
  // One that ends at such a point may be what holds it still.
  const kept = polybones.filter(
    (polybone) =>
      moved.has(polybone) || movedPoints.has(polybone.end) || polybone.layers.some((layer) => layers.has(layer)),
  );
  const starts = new Set(kept.map(({ start }) => start));
  return {
    ...actor,
    layers: actor.layers.filter((layer) => layers.has(layer.id)),
    skeleton: {
      ...actor.skeleton,
      polybones: kept,
      joiningPoints: joiningPoints.filter((point) => starts.has(point.id)),
    },
  };
}
