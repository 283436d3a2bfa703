import type { Coordinates } from '../geometry/coordinates.ts';

/** How far a node may stray from its place along either axis, in pixels. */
const TOLERANCE = 0.1;

function dot(a: Coordinates, b: Coordinates): number {
  let sum = 0;
  for (let at = 0; at < a.length; at++) sum += a[at] * b[at];
  return sum;
}

/**
 * Describes the poses of a mesh as a base plus a weighted sum of few shapes. A shape is added, by Gram and Schmidt's
 * method, only when those so far cannot make a pose: a layer that slides and turns needs four, however many frames it has.
 */
export class ShapeBasis {
  readonly base: Coordinates;
  /** Of length 1, and at right angles to each other. */
  readonly shapes: Coordinates[] = [];

  constructor(base: Coordinates) {
    this.base = base;
  }

  /** One weight for each shape so far. Shapes that come later have no part in this pose. */
  weigh(pose: Coordinates): number[] {
    const rest = pose.map((value, at) => value - this.base[at]);
    const weights = this.shapes.map((shape) => {
      const weight = dot(rest, shape);
      for (let at = 0; at < rest.length; at++) rest[at] -= weight * shape[at];
      return weight;
    });
    if (rest.every((value) => Math.abs(value) <= TOLERANCE)) return weights;
    const length = Math.sqrt(dot(rest, rest));
    this.shapes.push(rest.map((value) => value / length));
    return [...weights, length];
  }
}
