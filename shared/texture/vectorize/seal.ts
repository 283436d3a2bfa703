import { arcDirection } from '../../geometry/arc.ts';
import { distance, norm, type Point, type Size, samePoint } from '../../geometry/vector.ts';
import { Link } from '../synthesize/link.ts';
import type { Shape } from './shapes.ts';

/** In pixels. An end this near to another line was meant to meet it. */
const WIDEST_GAP = 2.6;
/** An end this near is closed by the forbidden pixels of both lines, at any scale and wherever the layer moves. */
const SEALED_GAP = 0.6;
/** Two ends this near become one terminal point. */
const SAME_END = 1.2;
const BUCKET = 32;

function bucketOf(x: number, y: number): number {
  return Math.floor(y / BUCKET) * 0x1000 + Math.floor(x / BUCKET);
}

function linksByBucket(shapes: readonly Shape[]): Map<number, Link[]> {
  const buckets = new Map<number, Link[]>();
  shapes.forEach(({ kind, points, heights }, line) => {
    for (let segment = 0; segment < heights.length && kind !== 'stripe'; segment++) {
      const [from, to] = points.slice(segment, segment + 2);
      const link = Object.assign(new Link(kind, from, to, heights[segment]), { line, segment });
      const margin = Math.abs(link.height) + 2 * WIDEST_GAP;
      for (let y = Math.min(from.y, to.y) - margin; y < Math.max(from.y, to.y) + margin + BUCKET; y += BUCKET) {
        for (let x = Math.min(from.x, to.x) - margin; x < Math.max(from.x, to.x) + margin + BUCKET; x += BUCKET) {
          buckets.set(bucketOf(x, y), [...(buckets.get(bucketOf(x, y)) ?? []), link]);
        }
      }
    }
  });
  return buckets;
}

/** The place on the grid that closes the gap and strays least from the line's course, or `end` if there is none. */
function sealedEnd(end: Point, heading: Point, others: readonly Link[], step: number, bounds: Size): Point {
  const gapAt = ({ x, y }: Point): number => Math.min(...others.map((link) => Math.abs(link.distanceTo(x, y))));
  const gap = gapAt(end);
  if (gap <= SEALED_GAP || gap > WIDEST_GAP) return end;
  let best = end;
  let leastCost = Infinity;
  for (let dy = -3; dy <= 3; dy += step) {
    for (let dx = -3; dx <= 3; dx += step) {
      const place = { x: end.x + dx, y: end.y + dy };
      const aside = Math.abs(dy * heading.x - dx * heading.y);
      const cost = aside + 0.15 * norm(dx, dy);
      if (
        aside > 0.75 ||
        cost >= leastCost ||
        place.x < 0 ||
        place.y < 0 ||
        place.x > bounds.width ||
        place.y > bounds.height
      )
        continue;
      if (gapAt(place) <= SEALED_GAP) [best, leastCost] = [place, cost];
    }
  }
  return best;
}

/** Rounding and refinement leave ends just short of the line that they met, or just past it. This puts them back on it. */
export function sealEnds(shapes: readonly Shape[], step: number, bounds: Size): Shape[] {
  const buckets = linksByBucket(shapes);
  const settled = new Map<number, Point[]>();
  const settle = (end: Point): void =>
    void settled.set(bucketOf(end.x, end.y), [...(settled.get(bucketOf(end.x, end.y)) ?? []), end]);
  for (const { contour, points } of shapes) if (contour !== 'none') settle(points[0]);
  return shapes.map((shape, line) => {
    const { kind, contour, heights } = shape;
    if (kind === 'stripe' || contour !== 'none') return shape;
    const points = [...shape.points];
    for (const [point, segment] of [
      [0, 0],
      [heights.length, heights.length - 1],
    ]) {
      const end = points[point];
      const others = (buckets.get(bucketOf(end.x, end.y)) ?? []).filter(
        (link) => link.line !== line || Math.abs(link.segment - segment) > 1,
      );
      const sealed =
        settled.get(bucketOf(end.x, end.y))?.find((other) => distance(other, end) <= SAME_END) ??
        sealedEnd(
          end,
          arcDirection(points[segment], points[segment + 1], heights[segment], point - segment),
          others,
          step,
          bounds,
        );
      if (!samePoint(sealed, points[point === 0 ? 1 : segment])) points[point] = sealed;
      settle(points[point]);
    }
    return { ...shape, points };
  });
}
