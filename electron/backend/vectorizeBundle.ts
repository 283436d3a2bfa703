import { type ProgressListener, progressPart } from '../../shared/progress.ts';
import type { Actor, Bundle, Layer, Look } from '../../shared/project/document.ts';
import { vectorizeActor } from '../../shared/project/vectorizeActor.ts';
import type { Level } from '../../shared/texture/quantizers.ts';

function lacksPrimitives({ source, texture }: Layer): boolean {
  return source !== null && texture === null;
}

/** Vectorizes each actor that has a picture without primitives, and given a `quality`, each that is at another. */
export function vectorizeBundle(bundle: Bundle, onProgress: ProgressListener, quality?: Level): Bundle {
  const isStale = (actor: Actor): boolean =>
    actor.layers.some(lacksPrimitives) ||
    (quality !== undefined && quality !== actor.quality && canChangeQuality(actor));
  return vectorizeActors(bundle, isStale, onProgress, quality);
}

/** Only what is drawn from primitives, in each layer's own look or in `look`. Frames of video are spared the wait. */
export function vectorizeShown(bundle: Bundle, onProgress: ProgressListener, look?: Look): Bundle {
  const isStale = ({ layers }: Actor): boolean =>
    layers.some((layer) => lacksPrimitives(layer) && (look ?? layer.look) === 'synthesized');
  return vectorizeActors(bundle, isStale, onProgress);
}

function vectorizeActors(
  { project, pictures }: Bundle,
  isStale: (actor: Actor) => boolean,
  onProgress: ProgressListener,
  quality?: Level,
): Bundle {
  const stale = project.scenes.flatMap((scene) => scene.actors).filter(isStale);
  const refresh = (actor: Actor): Actor => {
    const place = stale.indexOf(actor);
    if (place < 0) return actor;
    const part = progressPart(onProgress, place / stale.length, (place + 1) / stale.length);
    const changed = quality !== undefined && canChangeQuality(actor) ? { ...actor, quality } : actor;
    return vectorizeActor(changed, pictures, part);
  };
  const scenes = project.scenes.map((scene) => ({ ...scene, actors: scene.actors.map(refresh) }));
  return { project: { ...project, scenes }, pictures };
}

/** An actor's layers share one level, and primitives that came from a stream have no picture to be fitted to again. */
export function canChangeQuality(actor: Actor): boolean {
  return actor.layers.every((layer) => layer.source || !layer.texture);
}
