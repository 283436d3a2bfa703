import { flattenArcs } from '../geometry/arc.ts';
import { clamp, type Point, type Size } from '../geometry/vector.ts';

const BUCKET = 16;
const FLATNESS = 0.25;

function side(a: Point, b: Point, point: Point): boolean {
  return (b.x - a.x) * (point.y - a.y) - (b.y - a.y) * (point.x - a.x) > 0;
}

function crossesAny(pieces: readonly Point[], a: Point, b: Point): boolean {
  for (let at = 0; at < pieces.length; at += 2) {
    const from = pieces[at];
    const to = pieces[at + 1];
    if (side(from, to, a) !== side(from, to, b) && side(a, b, from) !== side(a, b, to)) return true;
  }
  return false;
}

function bucketOf(coordinate: number, limit: number): number {
  return (clamp(coordinate, 0, limit) / BUCKET) | 0;
}

/** Tells whether a separating line stands between two nearby points. Decoding depends on it, so it is part of the format. */
export class Barriers {
  readonly #size: Size;
  /** The two ends of each straight piece that touches a bucket. */
  readonly #buckets = new Map<number, Point[]>();

  constructor(size: Size, lines: readonly { points: Point[]; heights: number[] }[]) {
    this.#size = size;
    for (const line of lines) {
      const polyline = flattenArcs(line.points, line.heights, FLATNESS);
      for (let index = 1; index < polyline.length; index++) this.#add(polyline[index - 1], polyline[index]);
    }
  }

  separate(a: Point, b: Point): boolean {
    const { width, height } = this.#size;
    const left = bucketOf(Math.min(a.x, b.x), width);
    const right = bucketOf(Math.max(a.x, b.x), width);
    const bottom = bucketOf(Math.max(a.y, b.y), height);
    for (let row = bucketOf(Math.min(a.y, b.y), height); row <= bottom; row++) {
      for (let column = left; column <= right; column++) {
        const pieces = this.#buckets.get(row * 0x2000 + column);
        if (pieces && crossesAny(pieces, a, b)) return true;
      }
    }
    return false;
  }

  #add(from: Point, to: Point): void {
    const { width, height } = this.#size;
    const left = bucketOf(Math.min(from.x, to.x), width);
    const right = bucketOf(Math.max(from.x, to.x), width);
    const bottom = bucketOf(Math.max(from.y, to.y), height);
    for (let row = bucketOf(Math.min(from.y, to.y), height); row <= bottom; row++) {
      for (let key = row * 0x2000 + left; key <= row * 0x2000 + right; key++) {
        const pieces = this.#buckets.get(key) ?? [];
        pieces.push(from, to);
        this.#buckets.set(key, pieces);
      }
    }
  }
}
