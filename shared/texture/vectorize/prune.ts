import { distance, type Rect, samePoint } from '../../geometry/vector.ts';
import { isOutline, type Line } from '../primitives.ts';
import { quantizers } from '../quantizers.ts';
import { measureLines } from '../synthesize/lineField.ts';
import { PROFILE_SLOTS } from '../synthesize/palette.ts';
import { profitableStretches } from './chains.ts';
import type { Fit } from './fit.ts';
import { LINE_BITS, segmentBits } from './rates.ts';
import { type Shape, shapeOf } from './shapes.ts';
import { pixelOf } from './target.ts';

/** What each pixel costs: its error, and the price of the area point that lies on it. */
export interface CostMap extends Rect {
  costs: Float32Array;
}

export function costMapOf({ layout, errors, slotBits }: Fit, bitPrice: number): CostMap {
  const costs = errors.slice();
  layout.texture.areaPoints.forEach(({ x, y }, index) => {
    costs[pixelOf(layout.window, Math.floor(x), Math.floor(y))] += bitPrice * slotBits[layout.slots.areaPoints + index];
  });
  return { ...layout.window, costs };
}

/** For each segment of the judged lines, by its first slot: how much less the pixels nearest to it cost than `without`. */
function savingsOf(
  fit: Fit,
  without: CostMap,
  judged: (line: Line) => boolean,
  radius: number,
  bitPrice: number,
): Float64Array {
  const { window, texture, placement, slots } = fit.layout;
  const links = fit.layout.links.filter((link) => judged(texture.lines[link.line]));
  const nearest = measureLines(links, window, placement, radius).link;
  const { costs } = costMapOf(fit, bitPrice);
  const savings = new Float64Array(slots.areaPoints);
  for (let row = 0, pixel = 0; row < window.height; row++) {
    for (let column = 0; column < window.width; column++, pixel++) {
      const before = nearest[pixel] < 0 ? -1 : pixelOf(without, window.x + column, window.y + row);
      if (before >= 0) savings[links[nearest[pixel]].slot] += without.costs[before] - costs[pixel];
    }
  }
  return savings;
}

/**
 * Cuts away the stretches of the judged lines that do not pay for their bits. `without` is the cost of a fit that
 * had none of them, and a line is credited with all that has improved within `radius`.
 */
export function pruneLines(
  fit: Fit,
  without: CostMap,
  judged: (line: Line) => boolean,
  radius: number,
  bitPrice: number,
  strictness: number,
): Shape[][] {
  const { texture, slots } = fit.layout;
  const steps = quantizers[texture.level];
  const savings = savingsOf(fit, without, (line) => judged(line) && !isOutline(line), radius, bitPrice);
  const price = bitPrice * strictness;
  return texture.lines.map((line, index) => {
    const shape = shapeOf(line);
    if (!judged(line) || isOutline(line)) return [shape];
    const { points, heights, widths } = shape;
    const firstSlot = slots.lines[index];
    const profits = heights.map((height, segment) => {
      const slot = firstSlot + segment * PROFILE_SLOTS;
      const colorBits = fit.slotBits[slot + PROFILE_SLOTS];
      const bits =
        segmentBits(distance(points[segment], points[segment + 1]), height, steps) +
        colorBits +
        (colorBits > 0 ? 1.5 : 0);
      return savings[slot] - price * bits;
    });
    const closed = samePoint(points[0], points[points.length - 1]);
    const startBits = (closed ? LINE_BITS / 2 : LINE_BITS - 7) + fit.slotBits[firstSlot];
    return profitableStretches(profits, price * startBits).map(([first, end]) => ({
      ...shape,
      points: points.slice(first, end + 1),
      heights: heights.slice(first, end),
      widths: widths.slice(first, end + 1),
    }));
  });
}
