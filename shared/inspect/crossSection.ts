import { distance } from '../geometry/vector.ts';
import type { Color } from '../texture/color.ts';
import type { Line, Texture } from '../texture/primitives.ts';
import { CrossSection } from '../texture/synthesize/crossSection.ts';
import { Link, widthsAt } from '../texture/synthesize/link.ts';
import { LINE_REACH } from '../texture/synthesize/tuning.ts';

export interface Section {
  /** From the line's left to its right. `u` is in pixels. */
  samples: { u: number; color: Color }[];
  /** The coded colours, where they hold. */
  marks: { name: string; u: number; color: Color }[];
  /** The samples go this far to either side. */
  reach: number;
}

const SAMPLES = 97;
const GREY: Color = [128, 0, 0];

/** A stripe has no colours beside it, so the nearest area point stands in for its background. */
function colorsAt({ areaPoints }: Texture, line: Line, index: number): Color[] {
  if (line.kind !== 'stripe') {
    const { farLeft, midLeft, midRight, farRight } = line.profiles[index];
    return [farLeft, midLeft, line.kind === 'ridge' ? line.profiles[index].center : GREY, midRight, farRight];
  }
  const gaps = areaPoints.map((point) => distance(point, line.points[index]));
  const background = areaPoints[gaps.indexOf(gaps.reduce((a, b) => Math.min(a, b), Infinity))]?.color ?? GREY;
  return [background, background, line.profiles[index].center, background, background];
}

/** The colours across a line at one of its points, by the synthesizer's own procedures. */
export function sectionOf(texture: Texture, line: Line, index: number): Section {
  const [left, right] = widthsAt(line, index);
  const link = Object.assign(new Link(line.kind, { x: 0, y: 0 }, { x: 1, y: 0 }, 0), {
    leftWidthFrom: left,
    leftWidthTo: left,
    rightWidthFrom: right,
    rightWidthTo: right,
  });
  const [farLeft, midLeft, center, midRight, farRight] = colorsAt(texture, line, index);
  const reach = 1.2 * LINE_REACH * Math.max(left, right);
  const shares = new CrossSection();
  const samples = Array.from({ length: SAMPLES }, (_, sample) => {
    const u = reach * ((2 * sample) / (SAMPLES - 1) - 1);
    const far = u < 0 ? farLeft : farRight;
    if (!shares.evaluate(link, u, 0.5, 1)) return { u, color: far };
    const contrast = (channel: number): number =>
      shares.left * (midLeft[channel] - far[channel]) +
      shares.center * (center[channel] - far[channel]) +
      shares.right * (midRight[channel] - far[channel]);
    return { u, color: far.map((level, channel) => level + shares.weight * contrast(channel)) as Color };
  });
  const marks = [
    { name: 'Far left', u: -LINE_REACH * left, color: farLeft, on: line.kind !== 'stripe' },
    { name: 'Mid left', u: -left, color: midLeft, on: line.kind !== 'stripe' },
    { name: 'Centre', u: 0, color: center, on: line.kind !== 'edge' },
    { name: 'Mid right', u: right, color: midRight, on: line.kind !== 'stripe' },
    { name: 'Far right', u: LINE_REACH * right, color: farRight, on: line.kind !== 'stripe' },
  ];
  return { samples, marks: marks.filter(({ on }) => on), reach };
}
