import { lerpPoint, type Point } from '../geometry/vector.ts';
import type { Bitmap } from '../image/bitmap.ts';

/** The points that lie no farther than `reach` in the direction (x, y). */
export interface HalfPlane extends Point {
  reach: number;
}

const SIDES = 16;

/** The sides of a convex polygon that lies `margin` pixels clear of all that a picture shows. */
export function hullOf({ width, height, data }: Bitmap, margin: number): HalfPlane[] {
  const sides = Array.from({ length: SIDES }, (_, at) => {
    return { x: Math.cos((2 * Math.PI * at) / SIDES), y: Math.sin((2 * Math.PI * at) / SIDES), reach: -Infinity };
  });
  for (let y = 0; y < height; y++) {
    let [first, last] = [0, width - 1];
    while (first <= last && data[4 * (y * width + first) + 3] === 0) first++;
    while (first < last && data[4 * (y * width + last) + 3] === 0) last--;
    for (const side of first <= last ? sides : []) {
      side.reach = Math.max(side.reach, side.x * ((side.x < 0 ? first : last) + 0.5) + side.y * (y + 0.5) + margin);
    }
  }
  return sides;
}

/** What is left of a convex polygon, by Sutherland and Hodgman. */
export function within(hull: readonly HalfPlane[], polygon: Point[]): Point[] {
  return hull.reduce((corners, { x, y, reach }) => {
    const beyond = (point: Point): number => point.x * x + point.y * y - reach;
    if (corners.every((corner) => beyond(corner) <= 0)) return corners;
    return corners.flatMap((from, at) => {
      const to = corners[(at + 1) % corners.length];
      const [a, b] = [beyond(from), beyond(to)];
      return [...(a <= 0 ? [from] : []), ...(a * b < 0 ? [lerpPoint(from, to, a / (a - b))] : [])];
    });
  }, polygon);
}
