import { distance, samePoint } from '../../geometry/vector.ts';
import { isOutline, type Line } from '../primitives.ts';
import { quantizers } from '../quantizers.ts';
import { measureLines } from '../synthesize/lineField.ts';
import { freshMemory } from '../synthesize/memory.ts';
import { PROFILE_SLOTS } from '../synthesize/palette.ts';
import { profitableStretches } from './chains.ts';
import type { Fit } from './fit.ts';
import { LINE_BITS, segmentBits } from './rates.ts';

/** The segments from `first` up to `end` of a line. */
export interface Stretch {
  line: number;
  first: number;
  end: number;
}

/** Which lines are on trial, and against what. */
export interface Trial {
  judges(line: Line): boolean;
  /** The pixel costs of a fit that had none of them. */
  without: Float32Array;
  /** A line is credited with all that has improved this near to it. */
  radius: number;
  bitPrice: number;
}

/** For each judged segment, by its first slot: how much less the pixels nearest to it cost than they did. */
function savingsOf({ layout, costs }: Fit, { judges, without, radius }: Trial): Float64Array {
  const { window, texture, placement, slots } = layout;
  const links = layout.links.filter((link) => judges(texture.lines[link.line]));
  const nearest = measureLines(links, window, placement, freshMemory, radius).link;
  const savings = new Float64Array(slots.areaPoints);
  for (let pixel = 0; pixel < nearest.length; pixel++) {
    if (nearest[pixel] >= 0) savings[links[nearest[pixel]].slot] += without[pixel] - costs[pixel];
  }
  return savings;
}

export function wholeLines({ layout }: Fit): Stretch[] {
  return layout.texture.lines.map(({ heights }, line) => ({ line, first: 0, end: heights.length }));
}

/** What is left when the judged lines lose the stretches that do not pay for their bits. Outlines always stay. */
export function pruneLines(fit: Fit, trial: Trial): Stretch[] {
  const { texture, slots } = fit.layout;
  const steps = quantizers[texture.level];
  const judges = (line: Line): boolean => trial.judges(line) && !isOutline(line);
  const savings = savingsOf(fit, { ...trial, judges });
  return wholeLines(fit).flatMap((whole) => {
    if (!judges(texture.lines[whole.line])) return [whole];
    const { points, heights } = texture.lines[whole.line];
    const firstSlot = slots.lines[whole.line];
    const profits = heights.map((height, segment) => {
      const slot = firstSlot + segment * PROFILE_SLOTS;
      const colorBits = fit.slotBits[slot + PROFILE_SLOTS];
      const bits =
        segmentBits(distance(points[segment], points[segment + 1]), height, steps) +
        colorBits +
        (colorBits > 0 ? 1.5 : 0);
      return savings[slot] - trial.bitPrice * bits;
    });
    const startBits =
      (samePoint(points[0], points[points.length - 1]) ? LINE_BITS / 2 : LINE_BITS - 7) + fit.slotBits[firstSlot];
    return profitableStretches(profits, trial.bitPrice * startBits).map(([first, end]) => ({
      line: whole.line,
      first,
      end,
    }));
  });
}
