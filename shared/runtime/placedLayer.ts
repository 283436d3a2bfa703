import type { Layer } from '../document/document.ts';
import type { Coordinates } from '../geometry/coordinates.ts';
import type { Point } from '../geometry/vector.ts';
import type { Placement } from '../texture/placement.ts';
import type { Binding, Deformation } from './deformation.ts';
import { layerBounds } from './layerBounds.ts';
import type { Projection } from './projection.ts';

/** Reused, so that skinning allocates nothing. */
const point: Point = { x: 0.5, y: 0.5 };

/** A layer in one pose, as it lies on the surface: point by point for the exact painter, or a whole binding at once. */
export class PlacedLayer implements Placement {
  readonly deformation: Deformation;
  readonly scale: number;
  readonly mirrored: boolean;
  /** Nothing moves it, and the camera sees it head on. */
  readonly isFixed: boolean;
  /** False if it lies wholly behind the camera. */
  readonly isInFront: boolean;
  readonly #planes: Layer['planes'];
  readonly #projection: Projection;

  constructor(layer: Layer, deformation: Deformation, projection: Projection) {
    this.deformation = deformation;
    this.#planes = layer.planes;
    this.#projection = projection;
    this.isFixed = deformation.isFixed && projection.isHeadOn;

    const [plane] = layer.planes;
    const { x, y, width, height } = layerBounds(layer);
    this.isInFront = [0, 1, 2, 3].some((corner) => {
      deformation.warp(x + (corner & 1) * width, y + (corner >> 1) * height, point);
      return projection.project(point.x, point.y, plane, 0, point);
    });

    // Widths follow the stage and not the bones: a stretched limb keeps its outline's weight.
    deformation.warp(x + width / 2, y + height / 2, point);
    const [left, top] = [Math.round(point.x), Math.round(point.y)];
    const [origin, right, down] = [0, 1, 2].map((corner) => {
      const seen = { x: 0.5, y: 0.5 };
      projection.project(left + (corner & 1), top + (corner >> 1), plane, 0, seen);
      return seen;
    });
    const area = (right.x - origin.x) * (down.y - origin.y) - (right.y - origin.y) * (down.x - origin.x);
    this.scale = Math.max(Math.sqrt(Math.abs(area)), 1e-6);
    this.mirrored = area < 0;
  }

  place(x: number, y: number, subLayer: number, depth: number, out: Point): void {
    this.deformation.warp(x, y, out);
    this.#projection.project(out.x, out.y, this.#planes[subLayer] ?? this.#planes[0], depth, out);
  }

  /** Writes into `out` where a binding's points land. `depths` has the sub-layer and depth of each, unless all are 0. */
  skin(binding: Binding, out: Coordinates, depths?: Float64Array): Coordinates {
    this.deformation.skin(binding, out);
    const planes = this.#planes;
    for (let at = 0; at < binding.points.length; at += 2) {
      const plane = (depths && planes[depths[at]]) || planes[0];
      this.#projection.project(out[at], out[at + 1], plane, depths ? depths[at + 1] : 0, point);
      out[at] = point.x;
      out[at + 1] = point.y;
    }
    return out;
  }
}
