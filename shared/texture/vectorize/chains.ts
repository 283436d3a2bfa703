import { norm, type Point, type Rect } from '../../geometry/vector.ts';
import type { Rgb } from '../../raster/bitmap.ts';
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
}

/** The cosine of the sharpest turn between neighbouring features of one chain. */
const SHARPEST_TURN = 0.7;
const LONGEST_STEP = 2.6;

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

/** The RGB of the pixel that holds a point, or of the nearest one. */
export function colorAt(rgb: Float32Array, area: Rect, x: number, y: number): Rgb {
  const column = Math.max(0, Math.min(area.width - 1, Math.floor(x - area.x)));
  const row = Math.max(0, Math.min(area.height - 1, Math.floor(y - area.y)));
  const at = (row * area.width + column) * 3;
  return [rgb[at], rgb[at + 1], rgb[at + 2]];
}

/**
 * Strings features into runs, from the strongest outwards. A run stops at a corner, where the contrast changes its
 * nature, or where it meets another run. `oriented` contrasts change sign with their normal.
 */
export function traceFeatures<Item extends Feature>(
  features: readonly Item[],
  area: Rect,
  oriented: boolean,
): Item[][] {
  const featureAt = new Int32Array(area.width * area.height).fill(-1);
  features.forEach(({ pixel }, index) => {
    featureAt[pixel] = index;
  });
  const used = new Uint8Array(features.length);

  const follow = (start: Item, sense: number): Item[] => {
    const run: Item[] = [];
    let current = start;
    let headingX = -start.normalY * sense;
    let headingY = start.normalX * sense;
    for (;;) {
      const column = current.pixel % area.width;
      const row = (current.pixel - column) / area.width;
      let best = -1;
      let leastCost = Infinity;
      for (let y = Math.max(0, row - 2); y <= row + 2 && y < area.height; y++) {
        for (let x = Math.max(0, column - 2); x <= column + 2 && x < area.width; x++) {
          const index = featureAt[y * area.width + x];
          if (index < 0 || features[index] === current) continue;
          const next = features[index];
          const ahead = (next.x - current.x) * headingX + (next.y - current.y) * headingY;
          const aside = Math.abs((next.y - current.y) * headingX - (next.x - current.x) * headingY);
          const turn = next.normalX * current.normalX + next.normalY * current.normalY;
          const likeness =
            (dot(next.contrast, current.contrast) / Math.sqrt(next.energy * current.energy)) *
            (oriented ? Math.sign(turn) : 1);
          if (Math.abs(turn) < SHARPEST_TURN || likeness < 0.5) continue;
          // Two pixels can mark the same spot; the twin must not start a run of its own.
          if (Math.abs(ahead) < 0.3 && aside < 0.7) used[index] = 1;
          if (ahead < 0.3 || ahead > LONGEST_STEP || aside > 0.5 + 0.4 * ahead) continue;
          const cost = ahead + 2 * aside + 2 * (1 - Math.abs(turn)) + 2 * (1 - likeness);
          if (cost < leastCost) [best, leastCost] = [index, cost];
        }
      }
      if (best < 0 || used[best]) return run;
      used[best] = 1;
      current = features[best];
      run.push(current);
      const onward = headingY * current.normalX - headingX * current.normalY < 0 ? -1 : 1;
      headingX = -current.normalY * onward;
      headingY = current.normalX * onward;
    }
  };

  const runs: Item[][] = [];
  const strongestFirst = features
    .map((_, index) => index)
    .sort((a, b) => features[b].stiffness - features[a].stiffness || a - b);
  for (const index of strongestFirst) {
    if (used[index]) continue;
    used[index] = 1;
    const seed = features[index];
    runs.push([...follow(seed, -1).reverse(), seed, ...follow(seed, 1)]);
  }
  return runs;
}

/**
 * The stretches of a sequence that are worth keeping, as [first, end) pairs, when each item brings a profit
 * (which may be negative) and every stretch costs `startCost`.
 */
export function profitableStretches(profits: ArrayLike<number>, startCost: number): [first: number, end: number][] {
  const continues = new Uint8Array(profits.length);
  const follows = new Uint8Array(profits.length);
  let kept = -Infinity;
  let dropped = 0;
  for (let index = 0; index < profits.length; index++) {
    continues[index] = kept >= dropped - startCost ? 1 : 0;
    follows[index] = kept > dropped ? 1 : 0;
    [kept, dropped] = [Math.max(kept, dropped - startCost) + profits[index], Math.max(kept, dropped)];
  }
  const stretches: [number, number][] = [];
  let keeping = kept > dropped;
  let end = profits.length;
  for (let index = profits.length - 1; index >= 0; index--) {
    const before: boolean = (keeping ? continues[index] : follows[index]) === 1;
    if (keeping && !before) stretches.push([index, end]);
    if (!keeping && before) end = index;
    keeping = before;
  }
  return stretches.reverse();
}
