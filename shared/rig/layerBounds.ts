import type { Point, Rect } from '../geometry/vector.ts';
import type { Layer } from '../project/document.ts';
import { isOutline, type Texture } from '../texture/primitives.ts';

export function boundsOf(points: readonly Point[]): Rect {
  let { x: left, y: top } = points[0] ?? { x: 0, y: 0 };
  let right = left;
  let bottom = top;
  for (const { x, y } of points) {
    left = Math.min(left, x);
    top = Math.min(top, y);
    right = Math.max(right, x);
    bottom = Math.max(bottom, y);
  }
  return { x: left, y: top, width: right - left, height: bottom - top };
}

const textureBounds = new WeakMap<Texture, Rect>();

/** Roughly what a layer covers at rest. The texture comes first, so that a decoded layer has the same bounds. */
export function layerBounds({ texture, source, mesh }: Layer): Rect {
  if (!texture) return source ?? boundsOf(mesh?.nodes ?? []);
  let bounds = textureBounds.get(texture);
  if (!bounds) {
    const outline = texture.lines.filter(isOutline).flatMap((line) => line.points);
    bounds = outline.length > 0 ? boundsOf(outline) : { x: 0, y: 0, width: texture.width, height: texture.height };
    textureBounds.set(texture, bounds);
  }
  return bounds;
}
