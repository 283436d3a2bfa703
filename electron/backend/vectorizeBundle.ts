import type { Actor, Bundle, Layer, Look, Pictures } from '../../shared/document/document.ts';
import { lacksPrimitives, mapActors, withQuality, workFor } from '../../shared/editing/art/pending.ts';
import { vectorizeArt } from '../../shared/editing/art/vectorizeArt.ts';
import { byId } from '../../shared/editing/change.ts';
import { type ProgressListener, progressPart } from '../../shared/progress.ts';
import type { Level } from '../../shared/texture/quantizers.ts';

/** Layers that have primitives keep them, and with them any edits made by hand. */
function vectorizeMissing(actor: Actor, missing: Layer[], pictures: Pictures, onProgress: ProgressListener): Actor {
  const made = vectorizeArt(workFor(actor, missing), pictures, onProgress);
  return { ...actor, layers: actor.layers.map((layer) => (missing.includes(layer) && byId(made, layer.id)) || layer) };
}

/** Vectorizes each picture that has no primitives, and given a `quality`, each actor that is at another. */
export function vectorizeBundle(bundle: Bundle, onProgress: ProgressListener, quality?: Level): Bundle {
  const atQuality = (actor: Actor): Actor => (quality === undefined ? actor : withQuality(actor, quality));
  return vectorizeLayers({ ...bundle, project: mapActors(bundle.project, atQuality) }, lacksPrimitives, onProgress);
}

/** Only what is drawn from primitives, in each layer's own look or in `look`. Frames of video are spared the wait. */
export function vectorizeShown(bundle: Bundle, onProgress: ProgressListener, look?: Look): Bundle {
  const isWanted = (layer: Layer): boolean => lacksPrimitives(layer) && (look ?? layer.look) === 'synthesized';
  return vectorizeLayers(bundle, isWanted, onProgress);
}

function vectorizeLayers(
  { project, pictures }: Bundle,
  isWanted: (layer: Layer) => boolean,
  onProgress: ProgressListener,
): Bundle {
  const stale = project.scenes.flatMap((scene) => scene.actors).filter(({ layers }) => layers.some(isWanted));
  const refresh = (actor: Actor): Actor => {
    const place = stale.indexOf(actor);
    if (place < 0) return actor;
    const part = progressPart(onProgress, place / stale.length, (place + 1) / stale.length);
    return vectorizeMissing(actor, actor.layers.filter(isWanted), pictures, part);
  };
  return { project: mapActors(project, refresh), pictures };
}
