import { clamp, norm, type Point, type Size, samePoint } from '../../geometry/vector.ts';
import { type Quantizers, quantizers, snap } from '../quantizers.ts';
import type { Chain, ChainPoint } from './chains.ts';
import { segmentAndProfileBits } from './rates.ts';
import type { VectorizeSettings } from './settings.ts';
import type { Shape } from './shapes.ts';

/** In chain points. A longer segment would hold its colours to too straight a ramp. */
const LONGEST_SEGMENT = 160;
/** Height over chord. Past this the standard's distance to an arc is too far from the true one. */
export const STEEPEST_ARC = 0.36;

/** Chain points are noisy, and refinement wins back much of what a loose fit gives up, so bits count for more here. */
const FIT_PRICE = 1.8;
/** How many pixels beside a line take on an error of its colours. */
const MARGIN_THICKNESS = 1.5;
/** A stripe's parabola ends sooner than the bell that the detector measures. */
const STRIPE_NARROWING = 0.75;

/** The search from a point ends after so many segments in a row whose error is worth more than splitting them. */
const MOST_MISSES = 4;
const HOPELESS_BITS = 30;
const LEAST_SEGMENT_BITS = 4;
const SIDE_SUMS = 13;

/** Weighted sums of xⁱ·yʲ over a run of points, from which any chord's best parabola follows without a second pass. */
class Moments {
  /** Degree 2, then 3, then 4, each by rising power of y. */
  readonly #sums = new Float64Array(12);
  /** Set by `fit`. */
  height = 0;

  clear(): void {
    this.#sums.fill(0);
  }

  add(x: number, y: number, weight: number): void {
    const sums = this.#sums;
    const xx = weight * x * x;
    const xy = weight * x * y;
    const yy = weight * y * y;
    sums[0] += xx;
    sums[1] += xy;
    sums[2] += yy;
    sums[3] += xx * x;
    sums[4] += xx * y;
    sums[5] += yy * x;
    sums[6] += yy * y;
    sums[7] += xx * x * x;
    sums[8] += xx * x * y;
    sums[9] += xx * y * y;
    sums[10] += yy * x * y;
    sums[11] += yy * y * y;
  }

  /** The squared error of the best arc from the origin to (x, y) whose height is a multiple of `step`. */
  fit(x: number, y: number, length: number, step: number): number {
    const m = this.#sums;
    // A point lies at t = a·x + b·y along the chord and v = c·x + d·y beside it; the arc is v = 4h·(t − t²).
    const a = x / (length * length);
    const b = y / (length * length);
    const c = -y / length;
    const d = x / length;
    const aa = a * a;
    const ab = 2 * a * b;
    const bb = b * b;
    const t2 = aa * m[0] + ab * m[1] + bb * m[2];
    const t2x = aa * m[3] + ab * m[4] + bb * m[5];
    const t2y = aa * m[4] + ab * m[5] + bb * m[6];
    const t4 =
      aa * (aa * m[7] + ab * m[8] + bb * m[9]) +
      ab * (aa * m[8] + ab * m[9] + bb * m[10]) +
      bb * (aa * m[9] + ab * m[10] + bb * m[11]);
    const bulge = 16 * (t2 - 2 * (a * t2x + b * t2y) + t4);
    const pull = 4 * (a * c * m[0] + (a * d + b * c) * m[1] + b * d * m[2] - c * t2x - d * t2y);
    const limit = Math.floor((STEEPEST_ARC * length) / step) * step;
    const height = bulge > 1e-6 ? snap(clamp(pull / bulge, -limit, limit), step) : 0;
    this.height = height;
    return c * c * m[0] + 2 * c * d * m[1] + d * d * m[2] - 2 * height * pull + height * height * bulge;
  }
}

/** Running sums of the colours beside a chain: six channels, their moments along it, and their squares. */
function sideSumsOf(points: readonly ChainPoint[]): Float64Array {
  const sums = new Float64Array((points.length + 1) * SIDE_SUMS);
  for (let index = 0, at = SIDE_SUMS; index < points.length; index++, at += SIDE_SUMS) {
    const { sides } = points[index];
    sums[at + 12] = sums[at + 12 - SIDE_SUMS];
    for (let channel = 0; sides && channel < 6; channel++) {
      sums[at + channel] = sums[at + channel - SIDE_SUMS] + sides[channel];
      sums[at + 6 + channel] = sums[at + 6 + channel - SIDE_SUMS] + sides[channel] * index;
      sums[at + 12] += sides[channel] * sides[channel];
    }
  }
  return sums;
}

/** How far the colours beside a run of points are from straight ramps, which is all that one segment can give them. */
function rampError(sums: Float64Array, first: number, last: number): number {
  const count = last - first + 1;
  const from = first * SIDE_SUMS;
  const to = (last + 1) * SIDE_SUMS;
  let level = 0;
  let tilt = 0;
  for (let channel = 0; channel < 6; channel++) {
    const sum = sums[to + channel] - sums[from + channel];
    const moment = sums[to + 6 + channel] - sums[from + 6 + channel] - (sum * (first + last)) / 2;
    level += sum * sum;
    tilt += moment * moment;
  }
  return (
    MARGIN_THICKNESS * (sums[to + 12] - sums[from + 12] - level / count - (12 * tilt) / (count * (count * count - 1)))
  );
}

/** The search for the cheapest arcs from a chain's start to each of its points. All arrays are by chain point. */
interface Search {
  kind: Chain['kind'];
  steps: Quantizers;
  price: number;
  /** The least chord for each point of a run. A shorter one has cut off a hairpin, which the moments cannot see. */
  straightness: number;
  /** x, y and stiffness. */
  samples: Float64Array;
  /** x and y on the grid. */
  corners: Float64Array;
  sideSums: Float64Array;
  costs: Float64Array;
  previous: Int32Array;
  heights: Float64Array;
}

/** Tries every segment that starts at `first`. */
function extendFrom(search: Search, first: number, moments: Moments): void {
  const { kind, steps, price, straightness, samples, corners, sideSums, costs, previous, heights } = search;
  const fromX = corners[first * 2];
  const fromY = corners[first * 2 + 1];
  const end = Math.min(costs.length, first + LONGEST_SEGMENT);
  moments.clear();
  for (let last = first + 1, misses = 0; last < end && misses < MOST_MISSES; last++) {
    moments.add(samples[last * 3] - fromX, samples[last * 3 + 1] - fromY, samples[last * 3 + 2]);
    const dx = corners[last * 2] - fromX;
    const dy = corners[last * 2 + 1] - fromY;
    const length = norm(dx, dy);
    // Neighbours that round to one corner need no segment between them.
    const isSkip = length === 0 && last - first < 3;
    const isHairpin = length === 0 || length < straightness * (last - first) - 1.5;
    const error = isSkip ? 0 : isHairpin ? Infinity : moments.fit(dx, dy, length, steps.height);
    misses = error > HOPELESS_BITS * price ? misses + 1 : 0;
    let cost = costs[first] + error;
    if (!isSkip) {
      if (cost + LEAST_SEGMENT_BITS * price >= costs[last]) continue;
      cost += price * segmentAndProfileBits(kind, length, moments.height, steps);
      if (cost < costs[last]) cost += rampError(sideSums, first, last) * clamp(length / steps.sampleDistance, 0, 1);
    }
    if (cost >= costs[last]) continue;
    costs[last] = cost;
    previous[last] = first;
    heights[last] = moments.height;
  }
}

/** The arcs on the quantizers' grid that follow a chain at the least cost in error and bits, by dynamic programming. */
export function fitShape(
  { kind, contour, points }: Chain,
  bounds: Size,
  { level, bitPrice }: VectorizeSettings,
): Shape | null {
  const steps = quantizers[level];
  const samples = new Float64Array(points.length * 3);
  const corners = new Float64Array(points.length * 2);
  points.forEach(({ x, y, stiffness }, index) => {
    samples.set([x, y, stiffness], index * 3);
    corners.set(
      [snap(clamp(x, 0, bounds.width), steps.position), snap(clamp(y, 0, bounds.height), steps.position)],
      index * 2,
    );
  });
  const search: Search = {
    kind,
    steps,
    price: bitPrice * FIT_PRICE,
    straightness: contour === 'none' ? 0.7 : 0.55,
    samples,
    corners,
    sideSums: sideSumsOf(points),
    costs: new Float64Array(points.length).fill(Infinity, 1),
    previous: new Int32Array(points.length),
    heights: new Float64Array(points.length),
  };
  const moments = new Moments();
  for (let first = 0; first < points.length - 1; first++) extendFrom(search, first, moments);

  const cornerAt = (index: number): Point => ({ x: corners[index * 2], y: corners[index * 2 + 1] });
  const ends: number[] = [];
  for (let last = points.length - 1; last > 0; last = search.previous[last]) {
    if (!samePoint(cornerAt(search.previous[last]), cornerAt(last))) ends.unshift(last);
  }
  if (ends.length === 0) return null;
  const usualWidth = Float64Array.from(points, ({ width }) => width).sort()[points.length >> 1];
  const width = kind === 'stripe' ? STRIPE_NARROWING * usualWidth : usualWidth;
  return {
    kind,
    contour,
    points: [0, ...ends].map(cornerAt),
    heights: ends.map((index) => search.heights[index]),
    widths: [0, ...ends].map(() => [width, width]),
  };
}
