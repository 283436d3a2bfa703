import type { Coordinates } from '../geometry/coordinates.ts';
import type { Binding } from '../runtime/deformation.ts';
import type { DrawItem } from '../runtime/drawList.ts';

const none = new Float64Array();

/** Points of one layer that are placed in pose after pose. They are bound when they first move, once for each skeleton. */
export class Skin {
  readonly #atRest: Binding;
  readonly #depths: Float64Array | undefined;
  readonly #bindings = new WeakMap<object, Binding>();
  readonly #placed: Coordinates;

  constructor(points: Coordinates, depths?: Float64Array) {
    this.#atRest = { points, bones: none, nodes: none };
    this.#depths = depths;
    this.#placed = points.slice();
  }

  /** Where they lie on the surface, until the next call. */
  place({ actor: { skeleton }, placement }: DrawItem): Coordinates {
    const { deformation } = placement;
    if (!deformation.isAtRest && !this.#bindings.has(skeleton)) {
      this.#bindings.set(skeleton, deformation.bind(this.#atRest.points));
    }
    return placement.skin(this.#bindings.get(skeleton) ?? this.#atRest, this.#placed, this.#depths);
  }
}
