import type { Coordinates } from '../geometry/coordinates.ts';
import type { Point } from '../geometry/vector.ts';

/** Where a layer's rest points land on the surface: bones, mesh, stage, camera and zoom in one. */
export interface Placement {
  /** Writes into `out`. `depth` is the point's delta from the plane of its sub-layer. */
  place(x: number, y: number, subLayer: number, depth: number, out: Point): void;
  /** Surface pixels for one texture pixel, by which widths and reaches grow. */
  scale: number;
  /** Seen from behind, so that left and right change sides. */
  mirrored: boolean;
}

/** The texture at rest, scaled and then shifted. */
export function restPlacement(scale = 1, shift: Point = { x: 0, y: 0 }): Placement {
  return {
    place(x: number, y: number, _subLayer: number, _depth: number, out: Point): void {
      out.x = x * scale + shift.x;
      out.y = y * scale + shift.y;
    },
    scale,
    mirrored: false,
  };
}

/** Where x, y pairs of the rest pose land on the surface. For the same points in many poses, a binding is quicker. */
export function placePoints(points: Coordinates, placement: Placement): Coordinates {
  const placed = new Float64Array(points.length);
  const point = { x: 0.5, y: 0.5 };
  for (let at = 0; at < points.length; at += 2) {
    placement.place(points[at], points[at + 1], 0, 0, point);
    placed[at] = point.x;
    placed[at + 1] = point.y;
  }
  return placed;
}
