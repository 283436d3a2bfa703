import type { Actor, Layer, Project } from '../../document/document.ts';
import type { Texture } from '../../texture/primitives.ts';
import type { Level } from '../../texture/quantizers.ts';
import { patch } from '../change.ts';
import { sameSource } from './sheet.ts';

/* A layer shows its picture until its primitives arrive, so importing and cutting need not wait for the vectorizer. */

export function lacksPrimitives({ source, texture }: Layer): boolean {
  return source !== null && texture === null;
}

/** A layer whose look is its picture, as a frame of video's is, waits for nothing. */
export function isPending(layer: Layer): boolean {
  return lacksPrimitives(layer) && layer.look === 'synthesized';
}

export function hasPending({ scenes }: Project): boolean {
  return scenes.some(({ actors }) => actors.some(({ layers }) => layers.some(isPending)));
}

function mapShared<Item>(items: Item[], edit: (item: Item) => Item): Item[] {
  const edited = items.map(edit);
  return edited.every((item, index) => item === items[index]) ? items : edited;
}

export function mapActors(project: Project, edit: (actor: Actor) => Actor): Project {
  const scenes = mapShared(project.scenes, (scene) => {
    const actors = mapShared(scene.actors, edit);
    return actors === scene.actors ? scene : { ...scene, actors };
  });
  return scenes === project.scenes ? project : { ...project, scenes };
}

/** An actor's layers share one level, and primitives that came from a stream have no picture to be fitted to again. */
export function canChangeQuality(actor: Actor): boolean {
  return actor.layers.every((layer) => layer.source || !layer.texture);
}

/** Every layer is then without primitives. */
export function withQuality(actor: Actor, quality: Level): Actor {
  if (quality === actor.quality || !canChangeQuality(actor)) return actor;
  return { ...actor, quality, layers: actor.layers.map((layer) => patch(layer, { texture: null, retouched: false })) };
}

/** All that the vectorizer needs for some of an actor's layers. A sibling, emptied, passes on the level and the grid. */
export function workFor(actor: Actor, layers: Layer[]): Actor {
  const sibling = actor.layers.find((layer) => layer.texture && !layers.includes(layer));
  const texture = sibling?.texture && { ...sibling.texture, lines: [], splittings: [], patches: [], areaPoints: [] };
  const all = sibling && texture ? [{ ...sibling, source: null, texture }, ...layers] : layers;
  return {
    ...actor,
    art: null,
    layers: all.map((layer) => ({ ...layer, mesh: null, weights: null })),
    tracks: { place: [], bones: {}, joiningPoints: {}, nodes: {} },
  };
}

function suits(texture: Texture, actor: Actor): boolean {
  const sibling = actor.layers.find((layer) => layer.texture)?.texture;
  const onGrid = sibling
    ? sibling.level === texture.level && sibling.areaCell === texture.areaCell
    : actor.quality === texture.level;
  return onGrid && texture.width === actor.width && texture.height === actor.height;
}

/**
 * Gives the function that hands a vectorized layer's primitives to all layers that have its picture and none of their
 * own. Run over many states of a history, it keeps shared what they share.
 */
export function delivery({ source, texture }: Layer): (project: Project) => Project {
  const actors = new Map<Actor, Actor>();
  const layers = new Map<Layer, Layer>();
  const projects = new Map<Project, Project>();
  function once<Value>(known: Map<Value, Value>, edit: (value: Value) => Value): (value: Value) => Value {
    return (value) => known.get(value) ?? (known.set(value, edit(value)).get(value) as Value);
  }
  const toLayer = once(layers, (layer) =>
    lacksPrimitives(layer) && sameSource(layer.source, source) ? { ...layer, texture } : layer,
  );
  const toActor = once(actors, (actor) => {
    const served = texture && suits(texture, actor) ? mapShared(actor.layers, toLayer) : actor.layers;
    return served === actor.layers ? actor : { ...actor, layers: served };
  });
  return once(projects, (project) => mapActors(project, toActor));
}
