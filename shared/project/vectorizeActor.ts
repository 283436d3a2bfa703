import { type ProgressListener, progressPart } from '../progress.ts';
import { settingsFor, type VectorizeSettings } from '../texture/vectorize/settings.ts';
import { vectorize } from '../texture/vectorize/vectorize.ts';
import type { Actor, Layer, Pictures } from './document.ts';

function vectorizeWith(
  settings: VectorizeSettings,
  actor: Actor,
  layer: Layer,
  pictures: Pictures,
  onProgress?: ProgressListener,
): Layer {
  if (!layer.source) return layer;
  return { ...layer, texture: vectorize(pictures[layer.source.picture], layer.source, actor, settings, onProgress) };
}

/** Vectorizes one layer to match the others of its actor. */
export function vectorizeLayer(actor: Actor, layer: Layer, pictures: Pictures, onProgress?: ProgressListener): Layer {
  return vectorizeWith(settingsFor(actor.quality), actor, layer, pictures, onProgress);
}

/** Vectorizes every layer that has a picture. */
export function vectorizeActor(
  actor: Actor,
  pictures: Pictures,
  onProgress?: ProgressListener,
  settings = settingsFor(actor.quality),
): Actor {
  const layers = actor.layers.map((layer, index, { length }) =>
    vectorizeWith(settings, actor, layer, pictures, progressPart(onProgress, index / length, (index + 1) / length)),
  );
  return { ...actor, layers };
}
