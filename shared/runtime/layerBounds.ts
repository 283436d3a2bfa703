import type { Layer } from '../document/document.ts';
import { boundsOf, toCoordinates } from '../geometry/coordinates.ts';
import type { Point, Rect } from '../geometry/vector.ts';
import { isOutline, type Texture } from '../texture/primitives.ts';

export function boundsAround(points: readonly Point[]): Rect {
  return points.length > 0 ? boundsOf([toCoordinates(points)]) : { x: 0, y: 0, width: 0, height: 0 };
}

const known = new WeakMap<Texture, Rect>();

/** Round the points of its outline, if it has one. */
export function textureBounds(texture: Texture): Rect {
  let bounds = known.get(texture);
  if (!bounds) {
    const outline = texture.lines.filter(isOutline).flatMap((line) => line.points);
    bounds = outline.length > 0 ? boundsAround(outline) : { x: 0, y: 0, width: texture.width, height: texture.height };
    known.set(texture, bounds);
  }
  return bounds;
}

/** Roughly what a layer covers at rest. The texture comes first, so that a decoded layer has the same bounds. */
export function layerBounds({ texture, source, mesh }: Layer): Rect {
  return texture ? textureBounds(texture) : (source ?? boundsAround(mesh?.nodes ?? []));
}
