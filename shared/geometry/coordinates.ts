import type { Point, Rect } from './vector.ts';

/** Many points as x, y pairs. */
export type Coordinates = Float64Array;

export function toCoordinates(points: readonly Point[]): Coordinates {
  const coordinates = new Float64Array(points.length * 2);
  points.forEach(({ x, y }, index) => {
    coordinates[2 * index] = x;
    coordinates[2 * index + 1] = y;
  });
  return coordinates;
}

export function pointAt(coordinates: Coordinates, index: number): Point {
  return { x: coordinates[2 * index], y: coordinates[2 * index + 1] };
}

export function toPoints(coordinates: Coordinates): Point[] {
  return Array.from({ length: coordinates.length / 2 }, (_, index) => pointAt(coordinates, index));
}

export function shifted(coordinates: Coordinates, { x, y }: Point): Coordinates {
  return coordinates.map((value, at) => value + (at % 2 === 0 ? x : y));
}

/** The smallest rectangle around every point of every set. */
export function boundsOf(sets: readonly Coordinates[]): Rect {
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const coordinates of sets) {
    for (let at = 0; at < coordinates.length; at += 2) {
      left = Math.min(left, coordinates[at]);
      right = Math.max(right, coordinates[at]);
      top = Math.min(top, coordinates[at + 1]);
      bottom = Math.max(bottom, coordinates[at + 1]);
    }
  }
  return { x: left, y: top, width: right - left, height: bottom - top };
}

/** Orders points by x, then by y. */
export function comparePoints(points: Coordinates, a: number, b: number): number {
  return points[2 * a] - points[2 * b] || points[2 * a + 1] - points[2 * b + 1];
}

/** The indices of points with whole coordinates, in the order of `comparePoints` and then their own. */
export function sortPoints(points: Coordinates): Uint32Array {
  const count = points.length / 2;
  const order = new Uint32Array(count);
  const { x, y, width, height } = boundsOf([points]);
  if (!Number.isSafeInteger((width + 1) * (height + 1) * count)) {
    return order.map((_, point) => point).sort((a, b) => comparePoints(points, a, b) || a - b);
  }
  // Packed into one number each, they sort several times faster than through a comparison.
  const keys = new Float64Array(count);
  for (let point = 0; point < count; point++) {
    keys[point] = ((points[2 * point] - x) * (height + 1) + points[2 * point + 1] - y) * count + point;
  }
  keys.sort();
  for (let rank = 0; rank < count; rank++) order[rank] = keys[rank] % count;
  return order;
}
