import type { Layer } from '../document/document.ts';
import { boundsOf, toCoordinates } from '../geometry/coordinates.ts';
import type { Point, Rect } from '../geometry/vector.ts';
import { isOutline, type Texture } from '../texture/primitives.ts';

export function boundsAround(points: readonly Point[]): Rect {
  return points.length > 0 ? boundsOf([toCoordinates(points)]) : { x: 0, y: 0, width: 0, height: 0 };
}

const textureBounds = new WeakMap<Texture, Rect>();

/** Roughly what a layer covers at rest. The texture comes first, so that a decoded layer has the same bounds. */
export function layerBounds({ texture, source, mesh }: Layer): Rect {
  if (!texture) return source ?? boundsAround(mesh?.nodes ?? []);
  let bounds = textureBounds.get(texture);
  if (!bounds) {
    const outline = texture.lines.filter(isOutline).flatMap((line) => line.points);
    bounds = outline.length > 0 ? boundsAround(outline) : { x: 0, y: 0, width: texture.width, height: texture.height };
    textureBounds.set(texture, bounds);
  }
  return bounds;
}
