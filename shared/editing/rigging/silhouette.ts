import type { Actor, Id, Layer, Pictures } from '../../document/document.ts';
import type { Point } from '../../geometry/vector.ts';
import { Lattice } from '../../runtime/lattice.ts';
import { boundsAround, layerBounds } from '../../runtime/layerBounds.ts';
import { outlineOf } from '../../runtime/shapeField.ts';

/** Along the actor's longer side. */
const SAMPLES = 256;
const MOST_CELLS = 144;
/** Of 255. Shadows and glows are no part of a figure. */
const SOLID_ALPHA = 96;
/** A layer that covers this share of its actor is a backdrop. */
const BACKDROP = 0.95;

/** Evenly spaced points of all that each layer shows. Backdrops are left out. */
export type Covers = Map<Id, Point[]>;

function sampleStep({ width, height }: Actor): number {
  return Math.max(1, Math.max(width, height) / SAMPLES);
}

function coverOf(layer: Layer, pictures: Pictures, step: number): Point[] {
  const { source, texture } = layer;
  if (!source) {
    const lattice = new Lattice(layerBounds(layer), SAMPLES);
    lattice.fillOutline(texture ? outlineOf(texture) : []);
    return lattice.sites().map((site) => lattice.pointOf(site));
  }
  const { data } = pictures[source.picture];
  const points: Point[] = [];
  for (let y = 0.5; y < source.height; y += step) {
    for (let x = 0.5; x < source.width; x += step) {
      const alpha = data[(Math.floor(y) * source.width + Math.floor(x)) * 4 + 3];
      if (alpha >= SOLID_ALPHA) points.push({ x: source.x + x, y: source.y + y });
    }
  }
  return points;
}

export function coversOf(actor: Actor, pictures: Pictures): Covers {
  const step = sampleStep(actor);
  const covers: Covers = new Map();
  for (const layer of actor.layers) {
    const points = coverOf(layer, pictures, step);
    const isBackdrop = layer.source && points.length * step * step > BACKDROP * actor.width * actor.height;
    if (points.length > 0 && !isBackdrop) covers.set(layer.id, points);
  }
  return covers;
}

/** The visible layers as one shape; null if there is nothing but backdrop. */
export function silhouetteOf(actor: Actor, covers: Covers): Lattice | null {
  const points = actor.layers.flatMap(({ id, visible }) => (visible && covers.get(id)) || []);
  if (points.length === 0) return null;
  const area = boundsAround(points);
  // A cell narrower than the samples' spacing would leave cracks.
  const cells = Math.max(area.width, area.height) / (1.01 * sampleStep(actor));
  const lattice = new Lattice(area, Math.max(1, Math.min(MOST_CELLS, cells)));
  for (const { x, y } of points) lattice.fill(x, y);
  return lattice;
}
