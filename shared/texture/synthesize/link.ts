import { norm, type Point } from '../../geometry/vector.ts';
import type { Line } from '../primitives.ts';
import { END_STRETCH } from './tuning.ts';

/** A line segment as it lies on the surface, or a piece of one that a warp has bent out of a parabola's shape. */
export class Link {
  readonly kind: Line['kind'];
  readonly from: Point;
  readonly to: Point;
  // A number field without an initial value would be boxed, and these are read for every pixel.
  readonly height: number = 0;
  readonly length: number = 0;
  readonly directionX: number = 0;
  readonly directionY: number = 0;

  line = 0;
  segment = 0;
  /** The first palette slot of the profile at the segment's start. */
  slot = 0;
  /** The stretch of the segment that this link covers. */
  start = 0;
  end = 1;
  freeStart = false;
  freeEnd = false;
  /** At the two ends of the segment, in texture pixels. */
  leftWidthFrom = 1;
  leftWidthTo = 1;
  rightWidthFrom = 1;
  rightWidthTo = 1;

  /** The place along the chord of the point last given to `distanceTo`: 0 at `from`, 1 at `to`. */
  t = 0;

  constructor(kind: Line['kind'], from: Point, to: Point, height: number) {
    const length = norm(to.x - from.x, to.y - from.y);
    this.kind = kind;
    this.from = from;
    this.to = to;
    this.height = height;
    this.length = length || 1e-6;
    this.directionX = length > 0 ? (to.x - from.x) / length : 1;
    this.directionY = length > 0 ? (to.y - from.y) / length : 0;
  }

  /** Procedure DDL (3.1.3.7): positive on the right. */
  distanceTo(x: number, y: number): number {
    const dx = x - this.from.x;
    const dy = y - this.from.y;
    this.t = (dx * this.directionX + dy * this.directionY) / this.length;
    return arcDistance(this.t, dy * this.directionX - dx * this.directionY, this.length, this.height);
  }

  /** From a place along this link to the place along its whole segment. */
  alongSegment(t: number): number {
    return this.start + (this.end - this.start) * t;
  }

  get widest(): number {
    return Math.max(this.leftWidthFrom, this.leftWidthTo, this.rightWidthFrom, this.rightWidthTo);
  }
}

/** DDL for a point that lies at `t` along an arc's chord and `across` to the right of it. */
export function arcDistance(t: number, across: number, length: number, height: number): number {
  if (t >= 0 && t <= 1) return across - 4 * height * t * (1 - t);
  const beyond = (t < 0 ? t : t - 1) * length;
  const distance = Math.sqrt(across * across + END_STRETCH * beyond * beyond);
  return across < 0 ? -distance : distance;
}

export function widthsAt(line: Line, index: number): [left: number, right: number] {
  if (line.kind === 'ridge') return [line.profiles[index].widthLeft, line.profiles[index].widthRight];
  return [line.profiles[index].width, line.profiles[index].width];
}
