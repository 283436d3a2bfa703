import type { Layout } from '../mesh3/dpcm/layout.ts';
import type { Samples } from '../mesh3/dpcm/sampleCoder.ts';

/* The PSNR of Varakliotis, Ostermann and Hardman, section 3. All is in quantizer steps. */

/** The paper measures against the original, which a file no longer holds. Its rounding adds this to every error. */
const ROUNDING_NOISE = 1 / 12;

/**
 * The mean, over the nodes that changed since `before`, of the mean square error of their changed vertices. Where
 * nothing changed the paper has no figure, and this takes all vertices.
 */
export function meanSquareError(layout: Layout, sent: Samples, before: Samples | undefined, shown: Samples): number {
  let total = 0;
  let changedNodes = 0;
  let at = 0;
  for (const { end } of layout.nodes) {
    let sum = 0;
    let changed = 0;
    for (; at < 3 * end; at += 3) {
      if (before && sent[at] === before[at] && sent[at + 1] === before[at + 1] && sent[at + 2] === before[at + 2])
        continue;
      for (let axis = at; axis < at + 3; axis++) sum += (sent[axis] - shown[axis]) ** 2;
      changed++;
    }
    if (changed === 0) continue;
    total += sum / (3 * changed);
    changedNodes++;
  }
  if (changedNodes === 0 && before) return meanSquareError(layout, sent, undefined, shown);
  return total / Math.max(1, changedNodes) + ROUNDING_NOISE;
}

/** The paper's R for one frame: the greatest displacement along an axis. */
export function peakOf(displacement: Samples): number {
  let peak = 0;
  for (let at = 0; at < displacement.length; at++) peak = Math.max(peak, Math.abs(displacement[at]));
  return peak;
}

/** In dB. A sequence that never moves has a peak of one step. */
export function psnrOf(meanSquare: number, peak: number): number {
  return -10 * Math.log10(meanSquare / Math.max(1, peak) ** 2);
}
