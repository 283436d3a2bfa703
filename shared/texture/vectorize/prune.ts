import { distance, samePoint } from '../../geometry/vector.ts';
import { isOutline } from '../primitives.ts';
import { quantizers } from '../quantizers.ts';
import { measureLines } from '../synthesize/lineField.ts';
import { FAR_LEFT, FAR_RIGHT, PROFILE_SLOTS } from '../synthesize/palette.ts';
import type { Fit } from './fit.ts';
import { LINE_BITS, segmentBits, WIDTH_BITS } from './rates.ts';
import { profitableStretches } from './stretches.ts';

/** The segments from `first` up to `end` of a line. */
export interface Stretch {
  line: number;
  first: number;
  end: number;
}

/** A shorter segment has few pixels to earn by, yet may be all that keeps two colours from leaking into each other. */
const SHORT_SEGMENT = 5;
/** The pixels that such a leak spoils, for each pixel of the area cell's side. */
const LEAK_AREA = 0.15;

/** The lesser, at its two ends, of the squared contrasts between the far colours of a segment. */
function stepEnergy(palette: Float32Array, slot: number): number {
  const energyAt = (profile: number): number =>
    [0, 1, 2].reduce(
      (sum, channel) =>
        sum + (palette[(profile + FAR_LEFT) * 3 + channel] - palette[(profile + FAR_RIGHT) * 3 + channel]) ** 2,
      0,
    );
  return Math.min(energyAt(slot), energyAt(slot + PROFILE_SLOTS));
}

/** For each segment, by its first slot: how much less the pixels within a cell of it cost than `withoutLines`. */
function savingsOf({ layout, costs, memory }: Fit, withoutLines: Float32Array): Float64Array {
  const { window, texture, placement, slots } = layout;
  const links = layout.links.filter((link) => !isOutline(texture.lines[link.line]));
  const nearest = measureLines(links, window, placement, memory, texture.areaCell).link;
  const savings = new Float64Array(slots.areaPoints);
  for (let pixel = 0; pixel < nearest.length; pixel++) {
    if (nearest[pixel] >= 0) savings[links[nearest[pixel]].slot] += withoutLines[pixel] - costs[pixel];
  }
  return savings;
}

/** The stretches that pay for their bits, against the pixel costs of a fit that has outlines alone. Outlines stay. */
export function pruneLines(fit: Fit, withoutLines: Float32Array, bitPrice: number): Stretch[] {
  const { texture, slots } = fit.layout;
  const savings = savingsOf(fit, withoutLines);
  return texture.lines.flatMap(({ points, heights }, line) => {
    if (isOutline(texture.lines[line])) return [{ line, first: 0, end: heights.length }];
    const profits = heights.map((height, segment) => {
      const slot = slots.lines[line] + segment * PROFILE_SLOTS;
      const length = distance(points[segment], points[segment + 1]);
      const saving =
        length < SHORT_SEGMENT
          ? Math.max(savings[slot], LEAK_AREA * texture.areaCell * stepEnergy(fit.palette, slot))
          : savings[slot];
      const shapeBits = segmentBits(length, height, quantizers[texture.level]);
      const colorBits = fit.slotBits[slot + PROFILE_SLOTS];
      return saving - bitPrice * (shapeBits + colorBits + (colorBits > 0 ? WIDTH_BITS : 0));
    });
    const closed = samePoint(points[0], points[points.length - 1]);
    const startBits = (closed ? 0.7 : 1) * LINE_BITS + fit.slotBits[slots.lines[line]];
    return profitableStretches(profits, bitPrice * startBits).map(([first, end]) => ({ line, first, end }));
  });
}
