import type { Actor, Layer, Scene } from '../../document/document.ts';
import { clamp, type Size } from '../../geometry/vector.ts';
import type { Rgb } from '../../image/bitmap.ts';
import { bakeScene } from './animation/bake.ts';
import { limits, requireWithin } from './limits.ts';
import { skeletonOntoGrid } from './skeleton/grid.ts';
import type { Warn } from './text.ts';

/* What is left of a scene in the stream. All that changes on the way is warned of; what cannot go at all is refused. */

/** `stsWarnings` tells of these. */
function carriedLayers({ layers }: Actor): Layer[] {
  return layers
    .filter(({ visible, texture }) => visible && texture)
    .map((layer) => ({ ...layer, opacity: 1, span: null, look: 'synthesized', mesh: null, weights: null }));
}

function carriedActor(actor: Actor, warn: Warn): Actor {
  const owner = `actor “${actor.name}”`;
  const scaledHeight = actor.flags.scaledHeight === null ? null : Math.round(actor.flags.scaledHeight);
  if (scaledHeight !== null) requireWithin(scaledHeight, 1, limits.scaledHeight, `the scaled height of ${owner}`);
  if (scaledHeight !== actor.flags.scaledHeight) warn(`The scaled height of ${owner} was rounded to ${scaledHeight}.`);
  return {
    ...actor,
    flags: { ...actor.flags, scaledHeight },
    layers: carriedLayers(actor),
    skeleton: skeletonOntoGrid(actor.skeleton, owner),
  };
}

function requireSize({ width, height }: Size, kind: string, owner: string): void {
  requireWithin(width, 1, limits.frameSide, `the ${kind}width of ${owner}`);
  requireWithin(height, 1, limits.frameSide, `the ${kind}height of ${owner}`);
}

export function carriedScene(scene: Scene, warn: Warn): Scene {
  const owner = `scene “${scene.name}”`;
  requireSize(scene, '', owner);
  if (scene.scaledSize) requireSize(scene.scaledSize, 'scaled ', owner);
  requireWithin(scene.frameCount, 1, limits.frames, `the number of frames of ${owner}`);
  requireWithin(scene.previewFrame ?? 0, 0, limits.frames, `the preview frame of ${owner}`);
  requireWithin(scene.actors.length, 0, limits.objects, `the number of actors of ${owner}`);
  const frameRate = clamp(Math.round(scene.frameRate), 1, limits.frameRate);
  if (frameRate !== scene.frameRate) {
    warn(`Scene “${scene.name}” will play at ${frameRate} frames a second instead of ${scene.frameRate}.`);
  }
  const background = scene.background && (scene.background.map((channel) => clamp(Math.round(channel), 0, 255)) as Rgb);
  const actors = scene.actors.map((actor) => carriedActor(actor, warn));
  return bakeScene({ ...scene, frameRate, background, actors }, warn);
}
