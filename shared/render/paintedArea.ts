import type { Rect } from '../geometry/vector.ts';
import { boundsAround, textureBounds } from '../runtime/layerBounds.ts';
import { outlineOf } from '../runtime/shapeField.ts';
import type { Texture } from '../texture/primitives.ts';

/** In pixels of the actor. */
const TOLERANCE = 0.05;

const known = new WeakMap<Texture, Rect>();

/** Unlike its bounds, this takes in the arcs between the points of its outline. */
export function paintedArea(texture: Texture): Rect {
  let area = known.get(texture);
  if (!area) {
    const outline = outlineOf(texture, TOLERANCE).flat();
    area = outline.length > 0 ? grown(boundsAround(outline), TOLERANCE) : textureBounds(texture);
    known.set(texture, area);
  }
  return area;
}

export function grown({ x, y, width, height }: Rect, margin: number): Rect {
  return { x: x - margin, y: y - margin, width: width + 2 * margin, height: height + 2 * margin };
}
