import { lerp, type Point } from '../../geometry/vector.ts';
import type { Color } from '../color.ts';
import type { Contour, Line } from '../primitives.ts';
import { profileSamples } from '../profileSamples.ts';
import { type Level, quantizers, widthIndex, widthSteps } from '../quantizers.ts';
import { widthsAt } from '../synthesize/link.ts';

export type Widths = [left: number, right: number];

/** A line without its colours. */
export interface Shape {
  kind: Line['kind'];
  contour: Contour;
  points: Point[];
  heights: number[];
  widths: Widths[];
}

export function shapeOf(line: Line): Shape {
  const { kind, points, heights } = line;
  return {
    kind,
    contour: kind === 'stripe' ? 'none' : line.contour,
    points,
    heights,
    widths: points.map((_, index) => widthsAt(line, index)),
  };
}

/** Gives a shape the widths that the stream can hold, and black for the colours that are yet to be fitted. */
export function lineOf({ kind, contour, points, heights, widths }: Shape, level: Level): Line {
  const { coded, blends } = profileSamples(points, quantizers[level].sampleDistance);
  const codedWidth = (sample: number, side: number): number => widthSteps[widthIndex(widths[coded[sample]][side])];
  const held = blends.map(({ before, t }) =>
    [0, 1].map((side) =>
      t === 0 ? codedWidth(before, side) : lerp(codedWidth(before, side), codedWidth(before + 1, side), t),
    ),
  );
  const black: Color = [0, 0, 0];
  const sides = { farLeft: black, midLeft: black, midRight: black, farRight: black, depth: 0 };
  const line = { points, heights, subLayer: 0 };
  if (kind === 'stripe')
    return { kind, ...line, profiles: held.map(([width]) => ({ width, center: black, depth: 0 })) };
  if (kind === 'edge')
    return { kind, ...line, contour, subLayerRight: 0, profiles: held.map(([width]) => ({ width, ...sides })) };
  const profiles = held.map(([widthLeft, widthRight]) => ({ widthLeft, widthRight, center: black, ...sides }));
  return { kind, ...line, contour, subLayerRight: 0, profiles };
}
