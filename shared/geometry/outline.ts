import { type Coordinates, comparePoints, toCoordinates } from './coordinates.ts';
import { turn } from './orientation.ts';
import type { Point } from './vector.ts';

/** Clockwise on screen, with the points that lie along its sides. `sorted` lists distinct points by `comparePoints`. */
export function convexHull(points: Coordinates, sorted: readonly number[]): number[] {
  const halfHull = (order: readonly number[]): number[] => {
    const chain: number[] = [];
    for (const point of order) {
      while (chain.length > 1 && turn(points, chain[chain.length - 2], chain[chain.length - 1], point) < 0) chain.pop();
      chain.push(point);
    }
    return chain.slice(0, -1);
  };
  return [...halfHull(sorted), ...halfHull(sorted.toReversed())];
}

/** Positive if the outline runs clockwise on screen. */
export function outlineArea(points: Coordinates, outline: readonly number[]): number {
  let twice = 0;
  for (let at = 2; at < outline.length; at++) twice += turn(points, outline[0], outline[at - 1], outline[at]);
  return twice / 2;
}

function liesOnSegment(points: Coordinates, point: number, from: number, to: number): boolean {
  return (
    comparePoints(points, from, point) * comparePoints(points, point, to) >= 0 && turn(points, from, to, point) === 0
  );
}

/** Whether two segments cross at a point inside both. */
export function segmentsCross(points: Coordinates, a: number, b: number, c: number, d: number): boolean {
  return turn(points, a, b, c) * turn(points, a, b, d) < 0 && turn(points, c, d, a) * turn(points, c, d, b) < 0;
}

/** Two sides that cross, touch or overlap, each by the position in `outline` at which it starts; null if none do. */
export function findCrossing(points: Coordinates, outline: readonly number[], closed = true): [number, number] | null {
  const count = outline.length;
  const sides = outline.slice(0, closed ? count : -1).map((from, start) => {
    const to = outline[(start + 1) % count];
    const [left, right] = [Math.min(points[2 * from], points[2 * to]), Math.max(points[2 * from], points[2 * to])];
    return { start, end: (start + 1) % count, from, to, left, right };
  });
  type Side = (typeof sides)[number];
  const touches = (side: Side, other: Side): boolean =>
    (side.start !== other.end && liesOnSegment(points, side.from, other.from, other.to)) ||
    (side.end !== other.start && liesOnSegment(points, side.to, other.from, other.to));

  sides.sort((a, b) => a.left - b.left);
  for (const [index, side] of sides.entries()) {
    for (let later = index + 1; later < sides.length && sides[later].left <= side.right; later++) {
      const other = sides[later];
      if (
        segmentsCross(points, side.from, side.to, other.from, other.to) ||
        touches(side, other) ||
        touches(other, side)
      ) {
        return [Math.min(side.start, other.start), Math.max(side.start, other.start)];
      }
    }
  }
  return null;
}

/** For an outline that is being drawn (open) or finished (closed). Touching counts as crossing. */
export function crossesItself(outline: readonly Point[], closed: boolean): boolean {
  return findCrossing(toCoordinates(outline), [...outline.keys()], closed && outline.length > 2) !== null;
}

/** By the even-odd rule. */
export function encloses(outline: readonly Point[], { x, y }: Point): boolean {
  let inside = false;
  outline.forEach((to, index) => {
    const from = outline[(index || outline.length) - 1];
    if (from.y > y !== to.y > y && x < from.x + ((y - from.y) / (to.y - from.y)) * (to.x - from.x)) inside = !inside;
  });
  return inside;
}
