import { clamp, lerp, norm, type Point, type Rect } from '../../geometry/vector.ts';
import type { Rgb } from '../../image/bitmap.ts';
import type { Contour, Line } from '../primitives.ts';

/** A place that a line should pass through. */
export interface ChainPoint extends Point {
  /** The squared error that comes of missing it by one pixel. */
  stiffness: number;
  width: number;
  /** The RGB that the line must give its left side, then that of its right. */
  sides?: number[];
}

/** A line before it is fitted: points about a pixel apart. */
export interface Chain {
  kind: Line['kind'];
  contour: Contour;
  points: ChainPoint[];
  /** The last point repeats the first. */
  closed: boolean;
}

/** What a detector finds at one pixel. */
export interface Feature extends ChainPoint {
  pixel: number;
  normalX: number;
  normalY: number;
  /** The change of colour along the normal for an edge, and the colour against its surroundings for a ridge. */
  contrast: Rgb;
  /** The squared length of `contrast`. */
  energy: number;
  /** The squared contrast between the colours on its two sides. */
  sideEnergy: number;
}

/** The cosine of the sharpest turn between neighbouring features of one chain. */
const SHARPEST_TURN = 0.7;
const LONGEST_STEP = 2.6;
const SAME_SPOT = 0.3;

/** The unit eigenvector of the larger eigenvalue of a symmetric 2×2 matrix. */
export function leadingDirection(xx: number, xy: number, yy: number): Point {
  const spread = norm(xx - yy, 2 * xy);
  const x = xx >= yy ? xx - yy + spread : 2 * xy;
  const y = xx >= yy ? 2 * xy : yy - xx + spread;
  const length = norm(x, y);
  return length > 0 ? { x: x / length, y: y / length } : { x: 1, y: 0 };
}

export function dot(a: Rgb, b: Rgb): number {
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

/** The RGB at a point, bilinear between pixel centres. */
export function colorAt(rgb: Float32Array, area: Rect, x: number, y: number): Rgb {
  const column = clamp(x - area.x - 0.5, 0, area.width - 1.001);
  const row = clamp(y - area.y - 0.5, 0, area.height - 1.001);
  const across = column - (column | 0);
  const color: Rgb = [0.5, 0.5, 0.5];
  for (let channel = 0, upper = ((row | 0) * area.width + (column | 0)) * 3; channel < 3; channel++, upper++) {
    const lower = upper + area.width * 3;
    color[channel] = lerp(
      lerp(rgb[upper], rgb[upper + 3], across),
      lerp(rgb[lower], rgb[lower + 3], across),
      row - (row | 0),
    );
  }
  return color;
}

/** The offsets of the pixels within two of one, in a picture of the given width. Features keep that far from its border. */
export function nearbyOffsets(width: number): Int32Array {
  return Int32Array.from({ length: 25 }, (_, at) => (Math.floor(at / 5) - 2) * width + (at % 5) - 2).filter(
    (offset) => offset !== 0,
  );
}

/** By pixel: the index of its feature, or −1. */
export function indexByPixel(features: readonly Feature[], { width, height }: Rect): Int32Array {
  const indices = new Int32Array(width * height).fill(-1);
  for (let index = 0; index < features.length; index++) indices[features[index].pixel] = index;
  return indices;
}

/** Strings features into runs. A run stops at a corner, where the contrast changes its nature, or at another run. */
class Tracer {
  readonly #features: readonly Feature[];
  /** An edge's contrast changes sign with its normal, and a ridge's does not. */
  readonly #oriented: boolean;
  readonly #featureAt: Int32Array;
  readonly #nearby: Int32Array;
  readonly used: Uint8Array;

  constructor(features: readonly Feature[], area: Rect, oriented: boolean) {
    this.#features = features;
    this.#oriented = oriented;
    this.#featureAt = indexByPixel(features, area);
    this.#nearby = nearbyOffsets(area.width);
    this.used = new Uint8Array(features.length);
  }

  /** The features that follow `start` to one side. */
  follow(start: Feature, sense: number): Feature[] {
    const run: Feature[] = [];
    for (let current = start, onward = sense; ; ) {
      const index = this.#next(current, -current.normalY * onward, current.normalX * onward);
      if (index < 0 || this.used[index]) return run;
      const next = this.#features[index];
      this.used[index] = 1;
      run.push(next);
      if (next.normalX * current.normalX + next.normalY * current.normalY < 0) onward = -onward;
      current = next;
    }
  }

  #next(current: Feature, headingX: number, headingY: number): number {
    let best = -1;
    let leastCost = Infinity;
    for (let at = 0; at < this.#nearby.length; at++) {
      const index = this.#featureAt[current.pixel + this.#nearby[at]];
      if (index < 0) continue;
      const next = this.#features[index];
      const ahead = (next.x - current.x) * headingX + (next.y - current.y) * headingY;
      const aside = Math.abs((next.y - current.y) * headingX - (next.x - current.x) * headingY);
      if (ahead < -SAME_SPOT || ahead > LONGEST_STEP || aside > 0.55 + 0.4 * ahead) continue;
      const turn = next.normalX * current.normalX + next.normalY * current.normalY;
      const likeness =
        (dot(next.contrast, current.contrast) / Math.sqrt(next.energy * current.energy)) *
        (this.#oriented && turn < 0 ? -1 : 1);
      if (Math.abs(turn) < SHARPEST_TURN || likeness < 0.5) continue;
      const cost = ahead + 2 * (aside - Math.abs(turn) - likeness);
      // Two pixels can mark the same spot, and the twin must not start a run of its own.
      if (ahead < SAME_SPOT) this.used[index] = 1;
      else if (cost < leastCost) {
        best = index;
        leastCost = cost;
      }
    }
    return best;
  }
}

/** Runs of features, grown from the strongest outwards; those that fail `isSeed` only lengthen the runs of others. */
export function traceFeatures(
  features: readonly Feature[],
  area: Rect,
  oriented: boolean,
  isSeed: (feature: Feature) => boolean,
): Feature[][] {
  const tracer = new Tracer(features, area, oriented);
  const seeds = [...features.keys()].filter((index) => isSeed(features[index]));
  const runs: Feature[][] = [];
  for (const index of seeds.sort((a, b) => features[b].stiffness - features[a].stiffness)) {
    if (tracer.used[index]) continue;
    tracer.used[index] = 1;
    runs.push([...tracer.follow(features[index], -1).reverse(), features[index], ...tracer.follow(features[index], 1)]);
  }
  return runs;
}
