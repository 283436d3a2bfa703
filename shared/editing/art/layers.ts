import type { Actor, Id, Layer, Pictures } from '../../document/document.ts';
import { clamp, type Point } from '../../geometry/vector.ts';
import type { Texture } from '../../texture/primitives.ts';
import type { Level } from '../../texture/quantizers.ts';
import { byId, change, changeLayer, freshName, patch } from '../change.ts';
import { groupsBetween } from './layerTree.ts';
import { isPending } from './pending.ts';
import { sameSource } from './sheet.ts';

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
  const others = actor.layers.toSpliced(from, 1);
  const groups = groupsBetween(actor.layers[from].groups, others[to - 1], others[to]);
  return { ...actor, layers: others.toSpliced(to, 0, patch(actor.layers[from], { groups })) };
}

/** The sub-layers keep their distances from the first. */
export function setLayerDepth(layer: Layer, depth: number): Layer {
  return change(layer, (draft) => {
    for (const plane of draft.planes) plane.depth = depth + (plane.depth - layer.planes[0].depth);
  });
}

/** The frontmost visible, unlocked layer whose picture covers a point of the actor at rest. */
export function layerAt(actor: Actor, pictures: Pictures, point: Point): Layer | undefined {
  const backToFront = actor.layers.toSorted((a, b) => b.planes[0].depth - a.planes[0].depth);
  return backToFront.findLast(({ visible, locked, source }) => {
    if (!visible || locked || !source) return false;
    const x = Math.floor(point.x - source.x);
    const y = Math.floor(point.y - source.y);
    if (x < 0 || y < 0 || x >= source.width || y >= source.height) return false;
    return pictures[source.picture].data[(y * source.width + x) * 4 + 3] >= SOLID_ALPHA;
  });
}

export function retouchLayer(layer: Layer, texture: Texture): Layer {
  return texture === layer.texture ? layer : { ...layer, texture, retouched: true };
}

/*
 * The backend works on layers as they were while the user goes on editing. These two take only pixels and primitives
 * from its result, and give null if the pictures that those were made from have changed since.
 */

/** `piece`, if there is one, was cut off. It goes just above, and follows the same bones. */
export function applyRepainting(actor: Actor, before: Layer, [{ source, texture }, piece]: Layer[]): Actor | null {
  const layer = byId(actor.layers, before.id);
  if (!layer || !sameSource(layer.source, before.source)) return null;
  const repainted = changeLayer(actor, layer.id, () => ({ ...layer, source, texture, retouched: false }));
  if (!piece) return repainted;
  return change(repainted, (draft) => {
    const fields = { name: freshName('Part', actor.layers), groups: layer.groups, weights: null };
    draft.layers.splice(actor.layers.indexOf(layer) + 1, 0, { ...piece, ...fields });
    for (const { layers } of draft.skeleton.polybones) if (layers.includes(layer.id)) layers.push(piece.id);
  });
}

export function applyQuality(actor: Actor, quality: Level, vectorized: readonly Layer[]): Actor | null {
  const textureFor = ({ source }: Layer): Texture | null =>
    vectorized.find(
      (made) =>
        sameSource(made.source, source) && made.texture?.width === actor.width && made.texture.height === actor.height,
    )?.texture ?? null;
  const layers = actor.layers.map((layer) => patch(layer, { texture: textureFor(layer), retouched: false }));
  const lacking = layers.some((layer, index) => isPending(layer) || (!layer.texture && actor.layers[index].texture));
  return lacking ? null : { ...actor, quality, layers };
}
