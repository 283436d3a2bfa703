import { clamp, norm, type Size, samePoint } from '../../geometry/vector.ts';
import { quantizers, snap } from '../quantizers.ts';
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

/** Weighted sums of xⁱ·yʲ over a run of points, from which any chord's best parabola follows without a second pass. */
class Moments {
  /** Degree 2, then 3, then 4, each by rising power of y. */
  readonly #sums = new Float64Array(12);
  /** Set by `fit`. */
  height = 0.5;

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

/** How far the colours beside a run of points are from straight ramps, which is all that one segment can give them. */
function rampErrors(points: readonly ChainPoint[]): (first: number, last: number) => number {
  if (!points[0].sides) return () => 0;
  const sums = new Float64Array((points.length + 1) * 13);
  points.forEach(({ sides = [] }, index) => {
    const at = index * 13;
    sums.copyWithin(at + 13, at, at + 13);
    sides.forEach((value, channel) => {
      sums[at + 13 + channel] += value;
      sums[at + 19 + channel] += value * index;
      sums[at + 25] += value * value;
    });
  });
  return (first, last) => {
    const count = last - first + 1;
    const from = first * 13;
    const to = (last + 1) * 13;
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
  };
}

/** The arcs on the quantizers' grid that follow a chain at the least cost in error and bits, by dynamic programming. */
export function fitShape(
  { kind, contour, points }: Chain,
  bounds: Size,
  { level, bitPrice }: VectorizeSettings,
): Shape | null {
  const steps = quantizers[level];
  const price = bitPrice * FIT_PRICE;
  const corners = points.map(({ x, y }) => ({
    x: snap(clamp(x, 0, bounds.width), steps.position),
    y: snap(clamp(y, 0, bounds.height), steps.position),
  }));
  const costs = new Float64Array(points.length).fill(Infinity);
  const previous = new Int32Array(points.length);
  const heights = new Float64Array(points.length);
  const moments = new Moments();
  const rampError = rampErrors(points);
  // No segment is worth more error than the two that could replace it cost.
  const hopeless = 60 * price;
  const leastBits = segmentAndProfileBits(kind, 0, 0, steps);
  costs[0] = 0;
  for (let first = 0; first < points.length - 1; first++) {
    const from = corners[first];
    moments.clear();
    for (
      let last = first + 1, misses = 0;
      last < points.length && last <= first + LONGEST_SEGMENT && misses < 6;
      last++
    ) {
      const { x, y, stiffness } = points[last];
      moments.add(x - from.x, y - from.y, stiffness);
      const dx = corners[last].x - from.x;
      const dy = corners[last].y - from.y;
      const length = norm(dx, dy);
      if (length === 0 && last - first < 3) {
        if (costs[first] < costs[last]) [costs[last], previous[last], heights[last]] = [costs[first], first, 0];
        continue;
      }
      // A chord much shorter than its run has cut off a hairpin, which the error along the chord cannot see.
      const error =
        length < (contour === 'none' ? 0.7 : 0.55) * (last - first) - 1.5 || length === 0
          ? Infinity
          : moments.fit(dx, dy, length, steps.height);
      misses = error > hopeless ? misses + 1 : 0;
      if (costs[first] + error + price * leastBits >= costs[last]) continue;
      const cost =
        costs[first] +
        error +
        rampError(first, last) * Math.min(1, length / steps.sampleDistance) +
        price * segmentAndProfileBits(kind, length, moments.height, steps);
      if (cost >= costs[last]) continue;
      costs[last] = cost;
      previous[last] = first;
      heights[last] = moments.height;
    }
  }

  const ends: number[] = [];
  for (let last = points.length - 1; last > 0; last = previous[last]) {
    if (!samePoint(corners[previous[last]], corners[last])) ends.unshift(last);
  }
  if (ends.length === 0) return null;
  const usualWidth = points.map(({ width }) => width).sort((a, b) => a - b)[points.length >> 1];
  const width = kind === 'stripe' ? STRIPE_NARROWING * usualWidth : usualWidth;
  return {
    kind,
    contour,
    points: [0, ...ends].map((index) => corners[index]),
    heights: ends.map((index) => heights[index]),
    widths: [0, ...ends].map(() => [width, width]),
  };
}
