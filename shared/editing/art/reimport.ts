import { newId } from '../../document/create.ts';
import type { Actor, Id, ImportedLayer, Layer, Pictures, Scene, Source } from '../../document/document.ts';
import { byId, changeActor, patch } from '../change.ts';
import { splitSheet } from './cut.ts';
import { sameSource, sheetOf, storeSheet } from './sheet.ts';

/*
 * A merge of three: the file as it was (`actor.art`), the file as it is, and the actor. Only what differs between the
 * first two is carried over, so all that was done in Sinew stays.
 */

/** What the file holds now. */
export interface FreshArt {
  /** As it would be imported anew. */
  actor: Actor;
  /** By layer, the new pictures of layers that were cut from one another. */
  recut: Record<Id, Source>;
}

function recordOf({ id, name, groups, visible, opacity, source }: Layer): ImportedLayer[] {
  return source ? [{ id, name, groups, visible, opacity, source }] : [];
}

/** Notes a new actor's layers as what its file holds. */
export function linkToArt(actor: Actor, scale: number): Actor {
  const layers = actor.layers.map((layer) => ({ ...layer, origin: layer.id }));
  return { ...actor, layers, art: { path: null, scale, layers: layers.flatMap(recordOf) } };
}

function folderOf({ groups }: ImportedLayer): string {
  return groups.at(-1)?.id ?? '';
}

/** From sure to likely. Names repeat, and layers get renamed, moved and repainted, but seldom all at once. */
const LIKENESSES: ((layer: ImportedLayer) => unknown[])[] = [
  (layer) => [folderOf(layer), layer.name, layer.source.picture],
  ({ source }) => [source.picture, source.x, source.y],
  (layer) => [folderOf(layer), layer.name],
  ({ name }) => [name],
];

/** The file's layers, each under the id that it had before if it can be recognized. */
function recognize(before: readonly ImportedLayer[], fresh: readonly ImportedLayer[]): ImportedLayer[] {
  const ids = new Map<ImportedLayer, Id>();
  const unclaimed = new Set(before);
  for (const likeness of LIKENESSES) {
    const keys = new Map([...unclaimed].map((old) => [old, JSON.stringify(likeness(old))]));
    for (const layer of fresh.filter((each) => !ids.has(each))) {
      const key = JSON.stringify(likeness(layer));
      const match = [...unclaimed].find((old) => keys.get(old) === key);
      if (match && unclaimed.delete(match)) ids.set(layer, match.id);
    }
  }
  return fresh.map((layer) => ({ ...layer, id: ids.get(layer) ?? layer.id }));
}

/** The layers that have been cut from one another, and whose pictures `recutArt` therefore needs. */
export function cutLayersOf({ layers, art }: Actor): Layer[] {
  return layers.filter(({ origin, source }) => {
    const imported = byId(art?.layers ?? [], origin);
    const hasPieces = layers.some((other) => other.origin === origin && other.id !== origin);
    return imported && hasPieces && !sameSource(source, imported.source);
  });
}

/** Cuts each repainted layer again, along the outlines that its pieces have now. Adds the results to `pictures`. */
export function recutArt(actor: Actor, fresh: Actor, pictures: Pictures): FreshArt {
  const before = actor.art?.layers ?? [];
  const recut: FreshArt['recut'] = {};
  const cut = cutLayersOf(actor);
  for (const { id, source } of recognize(before, fresh.layers.flatMap(recordOf))) {
    const family = cut.filter(({ origin }) => origin === id);
    if (family.length === 0 || sameSource(source, byId(before, id)?.source)) continue;
    let rest = sheetOf(source, pictures);
    for (const piece of family.toReversed()) {
      if (piece.id === id || !piece.source) continue;
      const { data, ...area } = sheetOf(piece.source, pictures);
      const values = new Uint8Array(area.width * area.height).map((_, pixel) => (data[pixel * 4 + 3] > 0 ? 255 : 0));
      const parts = splitSheet(rest, { ...area, values }, 'rounded');
      recut[piece.id] = parts.piece ? storeSheet(parts.piece, pictures) : piece.source;
      rest = parts.remainder ?? rest;
    }
    if (byId(family, id)) recut[id] = storeSheet(rest, pictures);
  }
  return { actor: fresh, recut };
}

function followFile(layer: Layer, old: ImportedLayer, now: ImportedLayer, recut: FreshArt['recut']): Layer {
  const fields: Partial<Layer> = {};
  if (now.name !== old.name && layer.name === old.name) fields.name = now.name;
  if (now.visible !== old.visible) fields.visible = now.visible;
  if (now.opacity !== old.opacity) fields.opacity = now.opacity;
  if (folderOf(now) !== folderOf(old)) fields.groups = now.groups;
  if (sameSource(now.source, old.source)) return patch(layer, fields);
  const source = recut[layer.id] ?? now.source;
  return patch(
    layer,
    sameSource(source, layer.source) ? fields : { ...fields, source, texture: null, retouched: false },
  );
}

/** In the file's order. A layer that is not in the file stays above the one that it was above. */
function inOrderOf(file: readonly ImportedLayer[], layers: readonly Layer[]): Layer[] {
  let rank = -1;
  const ranked = layers.map((layer) => {
    const place = file.findIndex(({ id }) => id === layer.origin);
    rank = place < 0 ? rank : place;
    return { layer, rank };
  });
  return ranked.sort((a, b) => a.rank - b.rank).map(({ layer }) => layer);
}

function withNewLayers(layers: Layer[], file: ImportedLayer[], isNew: (id: Id) => boolean, fresh: Actor): Layer[] {
  const merged = [...layers];
  file.forEach(({ id }, index) => {
    const layer = byId(fresh.layers, id);
    if (!layer || !isNew(id)) return;
    const below = new Set(file.slice(0, index).map((each) => each.id));
    const place = merged.findLastIndex(({ origin }) => origin !== null && below.has(origin)) + 1;
    merged.splice(place, 0, byId(merged, id) ? { ...layer, id: newId() } : layer);
  });
  return merged;
}

/** Gives the very same actor if the file has not changed. */
export function mergeArt(actor: Actor, { actor: fresh, recut }: FreshArt): Actor {
  if (!actor.art) return actor;
  const before = actor.art.layers;
  const file = recognize(before, fresh.layers.flatMap(recordOf));
  // A layer that has left the file is only hidden, and so keeps its mesh and keys for when it comes back.
  const gone = before.filter(({ id }) => !byId(file, id)).map((old) => ({ ...old, visible: false }));
  const record = [...file, ...gone];
  let layers = actor.layers.map((layer) => {
    const [old, now] = [byId(before, layer.origin), byId(record, layer.origin)];
    return old && now ? followFile(layer, old, now, recut) : layer;
  });
  const order = (list: ImportedLayer[], other: ImportedLayer[]): string =>
    list.flatMap(({ id }) => byId(other, id)?.id ?? []).join();
  if (order(before, file) !== order(file, before)) layers = inOrderOf(file, layers);
  layers = withNewLayers(layers, file, (id) => !byId(before, id), fresh);

  const { width, height } = fresh;
  const resized = width !== actor.width || height !== actor.height;
  if (!resized && layers.every((layer, index) => layer === actor.layers[index])) return actor;
  if (resized) layers = layers.map((layer) => resizeLayer(layer, fresh));
  return { ...actor, width, height, layers, art: { ...actor.art, layers: record } };
}

/** Primitives without an outline fill their canvas, so they are made again. */
function resizeLayer(layer: Layer, { width, height }: Actor): Layer {
  return layer.texture && layer.retouched
    ? { ...layer, texture: { ...layer.texture, width, height } }
    : { ...layer, texture: layer.source ? null : layer.texture };
}

/** A scene that had its actor's size goes on having it. */
export function mergeArtInto(scene: Scene, id: Id, fresh: FreshArt): Scene {
  const actor = byId(scene.actors, id);
  const merged = changeActor(scene, id, (now) => mergeArt(now, fresh));
  const { width, height } = fresh.actor;
  return actor?.width === scene.width && actor.height === scene.height ? patch(merged, { width, height }) : merged;
}

/** A line for each kind of change between an actor and what `mergeArt` made of it. */
export function describeMerge(before: Actor, after: Actor): string[] {
  const kinds: [string, (layer: Layer, old: Layer | undefined) => boolean | undefined][] = [
    ['new', (_, old) => !old],
    ['repainted', (layer, old) => old && !sameSource(layer.source, old.source)],
    ['no longer edited by hand', (layer, old) => old?.retouched && !layer.retouched],
    ['hidden or gone in the file, and so hidden', (layer, old) => old?.visible && !layer.visible],
  ];
  return kinds.flatMap(([kind, applies]) => {
    const layers = after.layers.filter((layer) => applies(layer, byId(before.layers, layer.id)));
    return layers.length > 0 ? `${kind}: ${layers.map(({ name }) => JSON.stringify(name)).join(', ')}` : [];
  });
}
