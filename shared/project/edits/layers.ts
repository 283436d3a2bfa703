import { clamp, type Point } from '../../geometry/vector.ts';
import type { Level } from '../../texture/quantizers.ts';
import type { Actor, Id, Layer, Pictures } from '../document.ts';
import { byId, change, changeLayer, freshName, patch } from './change.ts';

/** Fainter pixels than this do not catch the pointer. */
const SOLID_ALPHA = 32;

/** An actor keeps its last layer. */
export function removeLayer(actor: Actor, id: Id): Actor {
  if (actor.layers.length < 2 || !byId(actor.layers, id)) return actor;
  return change(actor, (draft) => {
    draft.layers = actor.layers.filter((layer) => layer.id !== id);
    for (const polybone of draft.skeleton.polybones) polybone.layers = polybone.layers.filter((other) => other !== id);
    delete draft.tracks.nodes[id];
  });
}

/** Index 0 is at the back. */
export function reorderLayer(actor: Actor, id: Id, index: number): Actor {
  const from = actor.layers.findIndex((layer) => layer.id === id);
  const to = clamp(index, 0, actor.layers.length - 1);
  if (from < 0 || from === to) return actor;
  return { ...actor, layers: actor.layers.toSpliced(from, 1).toSpliced(to, 0, actor.layers[from]) };
}

/** The sub-layers keep their distances from the first. */
export function setLayerDepth(layer: Layer, depth: number): Layer {
  return change(layer, (draft) => {
    for (const plane of draft.planes) plane.depth = depth + (plane.depth - layer.planes[0].depth);
  });
}

/** The frontmost visible layer whose picture covers a point of the actor at rest. */
export function layerAt(actor: Actor, pictures: Pictures, point: Point): Layer | undefined {
  const backToFront = actor.layers.toSorted((a, b) => b.planes[0].depth - a.planes[0].depth);
  return backToFront.findLast(({ visible, source }) => {
    if (!visible || !source) return false;
    const x = Math.floor(point.x - source.x);
    const y = Math.floor(point.y - source.y);
    if (x < 0 || y < 0 || x >= source.width || y >= source.height) return false;
    return pictures[source.picture].data[(y * source.width + x) * 4 + 3] >= SOLID_ALPHA;
  });
}

/*
 * The backend works on the actor as it was (`before`) while the user goes on editing. These two take only pixels and
 * primitives from its result, and give null if what those were made from has changed since.
 */

export function applyCut(actor: Actor, before: Actor, [remainder, piece]: Layer[]): Actor | null {
  const index = actor.layers.findIndex((layer) => layer.id === remainder.id);
  const cutFrom = byId(before.layers, remainder.id);
  if (index < 0 || actor.layers[index].source !== cutFrom?.source || actor.quality !== before.quality) return null;
  const { source, texture } = remainder;
  const cut = changeLayer(actor, remainder.id, (layer) => ({ ...layer, source, texture }));
  return change(cut, (draft) => {
    draft.layers.splice(index + 1, 0, { ...piece, name: freshName('Part', actor.layers) });
    for (const { layers } of draft.skeleton.polybones) if (layers.includes(remainder.id)) layers.push(piece.id);
  });
}

export function applyQuality(actor: Actor, before: Actor, quality: Level, vectorized: Layer[]): Actor | null {
  if (actor.layers.some((layer) => layer.source !== byId(before.layers, layer.id)?.source)) return null;
  const layers = actor.layers.map((layer) =>
    patch(layer, { texture: byId(vectorized, layer.id)?.texture ?? layer.texture }),
  );
  return { ...actor, quality, layers };
}
