import type { Actor, Layer, Pictures } from '../../document/document.ts';
import { type ProgressListener, progressPart } from '../../progress.ts';
import { flatnessOf, levelFor, settingsFor, type VectorizeSettings } from '../../texture/vectorize/settings.ts';
import { type Sketch, sketch, vectorize } from '../../texture/vectorize/vectorize.ts';

/**
 * An actor's layers share one level and one grid of area points, so a layer that keeps its primitives fixes both.
 * Without `bitPrice` the actor's quality decides.
 */
function settingsOf(actor: Actor, pictures: Pictures, kept: Layer | undefined, bitPrice?: number): VectorizeSettings {
  const flatness = flatnessOf(actor.layers.flatMap(({ source }) => (source && pictures[source.picture]) ?? []));
  if (kept?.texture) {
    const { level, areaCell } = kept.texture;
    return { ...settingsFor(level, flatness, bitPrice), areaCell };
  }
  const settings = settingsFor(bitPrice ? levelFor(bitPrice, flatness) : actor.quality, flatness, bitPrice);
  return { ...settings, areaCell: Math.min(settings.areaCell, actor.width, actor.height) };
}

/** Calls `work` for each layer that has a picture, with a share of the progress by its pixels. */
function mapPictures<Result>(
  actor: Actor,
  onProgress: ProgressListener | undefined,
  work: (source: NonNullable<Layer['source']>, onProgress: ProgressListener) => Result,
): (Result | null)[] {
  const pixelsOf = ({ source }: Layer): number => (source ? source.width * source.height : 0);
  const total = actor.layers.reduce((sum, layer) => sum + pixelsOf(layer), 0);
  let done = 0;
  return actor.layers.map((layer) => {
    done += pixelsOf(layer);
    return layer.source && work(layer.source, progressPart(onProgress, (done - pixelsOf(layer)) / total, done / total));
  });
}

function decodedLayer(actor: Actor): Layer | undefined {
  return actor.layers.find(({ source, texture }) => texture && !source);
}

/** Vectorizes every layer that has a picture, at the actor's quality. */
export function vectorizeActor(actor: Actor, pictures: Pictures, onProgress?: ProgressListener): Actor {
  const settings = settingsOf(actor, pictures, decodedLayer(actor));
  const textures = mapPictures(actor, onProgress, (source, progress) =>
    vectorize(pictures[source.picture], source, actor, settings, progress),
  );
  return {
    ...actor,
    layers: actor.layers.map((layer, index) => ({ ...layer, texture: textures[index] ?? layer.texture })),
  };
}

/** Settles the geometry of an actor's layers at a price, and gives the function that colours them. */
export function sketchActor(
  actor: Actor,
  pictures: Pictures,
  bitPrice: number,
  rounds: number,
  onProgress?: ProgressListener,
): (colorBitPrice: number) => Actor {
  const settings = { ...settingsOf(actor, pictures, decodedLayer(actor), bitPrice), rounds };
  const sketches = mapPictures<Sketch>(actor, onProgress, (source, progress) =>
    sketch(pictures[source.picture], source, actor, settings, progress),
  );
  return (colorBitPrice) => ({
    ...actor,
    quality: sketches.some(Boolean) ? settings.level : actor.quality,
    layers: actor.layers.map((layer, index) => ({
      ...layer,
      texture: sketches[index]?.(colorBitPrice) ?? layer.texture,
    })),
  });
}
