import { flattenArcs } from '../geometry/arc.ts';
import { clamp, type Point, type Size } from '../geometry/vector.ts';

const BUCKET = 16;
const FLATNESS = 0.25;

function side(a: Point, b: Point, point: Point): boolean {
  return (b.x - a.x) * (point.y - a.y) - (b.y - a.y) * (point.x - a.x) > 0;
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
      for (let index = 1; index < polyline.length; index++) {
        this.#someBucket(polyline[index - 1], polyline[index], (key) => {
          const pieces = this.#buckets.get(key) ?? [];
          pieces.push(polyline[index - 1], polyline[index]);
          this.#buckets.set(key, pieces);
          return false;
        });
      }
    }
  }

  separate(a: Point, b: Point): boolean {
    return this.#someBucket(a, b, (key) => {
      const pieces = this.#buckets.get(key);
      for (let at = 0; pieces && at < pieces.length; at += 2) {
        const from = pieces[at];
        const to = pieces[at + 1];
        if (side(from, to, a) !== side(from, to, b) && side(a, b, from) !== side(a, b, to)) return true;
      }
      return false;
    });
  }

  #someBucket(a: Point, b: Point, test: (key: number) => boolean): boolean {
    const { width, height } = this.#size;
    const left = Math.floor(clamp(Math.min(a.x, b.x), 0, width) / BUCKET);
    const right = Math.floor(clamp(Math.max(a.x, b.x), 0, width) / BUCKET);
    const top = Math.floor(clamp(Math.min(a.y, b.y), 0, height) / BUCKET);
    const bottom = Math.floor(clamp(Math.max(a.y, b.y), 0, height) / BUCKET);
    for (let row = top; row <= bottom; row++) {
      for (let column = left; column <= right; column++) {
        if (test(row * 0x2000 + column)) return true;
      }
    }
    return false;
  }
}
