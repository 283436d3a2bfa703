import { norm, type Point } from './vector.ts';

/*
 * Line segments and bones are parabolic arcs (3.1.2.5). A positive height bulges to the right of the
 * chord as seen on screen:
 *
 *     from •───────────────• to
 *           ╲_     │height_╱
 *             ‾‾───┴───‾‾
 */

/** The point of the arc above the place `t` (0 to 1) of its chord. */
export function arcPoint(from: Point, to: Point, height: number, t: number): Point {
  const dx = to.x - from.x;
  const dy = to.y - from.y;
  const lift = (4 * height * t * (1 - t)) / (norm(dx, dy) || 1);
  return { x: from.x + dx * t - dy * lift, y: from.y + dy * t + dx * lift };
}

/** The unit direction of the arc at `t`. Its right-hand normal is (−y, x). */
export function arcDirection(from: Point, to: Point, height: number, t: number): Point {
  const dx = to.x - from.x;
  const dy = to.y - from.y;
  const slope = (4 * height * (1 - 2 * t)) / (norm(dx, dy) || 1);
  const x = dx - dy * slope;
  const y = dy + dx * slope;
  const length = norm(x, y) || 1;
  return { x: x / length, y: y / length };
}

/** How far `point` lies to the right of the chord: the height of the arc whose middle it is. */
export function heightThrough(from: Point, to: Point, point: Point): number {
  const dx = to.x - from.x;
  const dy = to.y - from.y;
  return (dx * (point.y - from.y) - dy * (point.x - from.x)) / (norm(dx, dy) || 1);
}

/** A chain of arcs as a polyline that strays from it by at most `tolerance`. */
export function flattenArcs(points: readonly Point[], heights: readonly number[], tolerance: number): Point[] {
  const polyline = [points[0]];
  heights.forEach((height, index) => {
    const pieces = Math.ceil(Math.sqrt(Math.abs(height) / tolerance));
    for (let piece = 1; piece < pieces; piece++) {
      polyline.push(arcPoint(points[index], points[index + 1], height, piece / pieces));
    }
    polyline.push(points[index + 1]);
  });
  return polyline;
}
