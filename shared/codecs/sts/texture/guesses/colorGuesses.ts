import { arcDirection } from '../../../../geometry/arc.ts';
import { distance, norm, type Point } from '../../../../geometry/vector.ts';
import type { AreaGrid } from '../../../../texture/areaGrid.ts';
import { type Color, lerpColor } from '../../../../texture/color.ts';
import type { AreaPoint } from '../../../../texture/primitives.ts';
import type { ColorGuess } from '../colorCoder.ts';
import type { DraftLine } from '../draft.ts';
import { type ColorField, estimate } from './colorField.ts';

/* What each kind of colour is expected to be. Spreads are in quantizer steps. */

const GRAY: Color = [128, 0, 0];

/** How far two colours are apart in luma and in chroma, in steps. */
export function stepsApart(a: Color, b: Color, step: Color): ColorGuess['spreads'] {
  return [Math.abs(a[0] - b[0]) / step[0], (Math.abs(a[1] - b[1]) / step[1] + Math.abs(a[2] - b[2]) / step[2]) / 2];
}

/** An area point that has previous neighbours, whose `average` is its base. `changes` are theirs from their own base. */
export function relativeAreaGuess(
  points: readonly AreaPoint[],
  grid: AreaGrid,
  index: number,
  neighbors: readonly number[],
  average: Color,
  changes: readonly ColorGuess['spreads'][],
  step: Color,
): ColorGuess {
  const northWest = grid.visible(points[index], -1, -1);
  const northEast = grid.visible(points[index], 1, -1);
  const [behind, ahead] = [northWest, northEast].map((other) => points[other]?.color ?? average);
  const slope = neighbors.length > 1 ? 0.3 : -0.1;
  const expected = average.map(
    (value, at) => value + slope * (value - behind[at]) + 0.15 * (ahead[at] - value),
  ) as Color;
  const first = neighbors[0];
  const last = neighbors[neighbors.length - 1];
  const between = stepsApart(points[first].color, points[last].color, step);
  const beyond = changes[northEast] ?? changes[last];
  const unrest = (at: number): number => changes[first][at] + changes[last][at] + 0.7 * beyond[at] + 0.7 * between[at];
  const lone = neighbors.length > 1 ? 1 : 1.3;
  return {
    model: 'area',
    expected,
    spreads: [lone * (0.25 + 0.17 * unrest(0)), lone * (0.12 + 0.1 * unrest(1))],
    context: neighbors.length - 1 + 2 * Number(northWest < 0) + 4 * Number(northEast < 0),
  };
}

/** An area point that has none. `previous` is the colour of the point before it. */
export function absoluteAreaGuess(
  field: ColorField,
  point: Point,
  previous: Color | undefined,
  step: Color,
): ColorGuess {
  const { mean, scatter, weight } = estimate([...field.around(point), { color: previous ?? GRAY, weight: 0.001 }]);
  const doubt = 1 / (1 + 10.0 * weight);
  return {
    model: 'lone area',
    expected: mean,
    spreads: [(10.0 + 20.0 * doubt + 0.2 * scatter[0]) / step[0], (2.0 + 2.0 * doubt + 0.3 * scatter[1]) / step[1]],
    context: Math.floor(doubt * 4),
  };
}

/** Where a far colour shows: beside the line's point, and at its ends a little inward. `side` is 1 on the right. */
export function marginPlace({ points, heights }: DraftLine, index: number, side: number): Point {
  const none = { x: 0, y: 0 };
  const before = index > 0 ? arcDirection(points[index - 1], points[index], heights[index - 1], 1) : none;
  const after = index < heights.length ? arcDirection(points[index], points[index + 1], heights[index], 0) : none;
  const x = before.x + after.x;
  const y = before.y + after.y;
  const length = norm(x, y) || 1;
  const inward = 1.5 * (Number(index === 0) - Number(index === heights.length));
  const outward = 1.5 * side;
  return {
    x: points[index].x + (x * inward - y * outward) / length,
    y: points[index].y + (y * inward + x * outward) / length,
  };
}

/** The far colour on one side of a line's coded profile. */
export function farGuess(
  field: ColorField,
  line: DraftLine,
  sample: number,
  key: 'farLeft' | 'farRight',
  place: Point,
  step: Color,
): ColorGuess {
  const { profiles, points, samples } = line;
  const around = field.around(place);
  if (sample === 0) around.push({ color: GRAY, weight: 0.001 });
  else {
    const gap = distance(points[samples.coded[sample - 1]], points[samples.coded[sample]]);
    around.push({ color: profiles[sample - 1][key], weight: 0.6 / (1 + 0.03 * gap) });
  }
  const { mean, scatter, weight } = estimate(around);
  const doubt = 1 / (1 + 4.0 * weight);
  const [luma, chroma] =
    sample > 1 ? stepsApart(profiles[sample - 1][key], profiles[sample - 2][key], step) : [1.5, 0.5];
  return {
    model: sample === 0 ? 'first far' : 'far',
    expected: mean,
    spreads: [
      0.2 + 0.15 * luma + (20.0 * doubt + 0.4 * scatter[0]) / step[0],
      0.08 + 0.1 * chroma + (2.0 * doubt + 0.2 * (scatter[1] + scatter[2])) / step[1],
    ],
    context:
      Number(key === 'farLeft') +
      2 * Number(line.kind === 'ridge') +
      4 * Number(sample === profiles.length - 1) +
      8 * Number(line.contour !== 'none'),
  };
}

/** The centre of a ridge or a stripe, or a patch: it stands out from `background` much as the one before did. */
export function accentGuess(
  model: string,
  background: Color,
  previous: { color: Color; background: Color } | undefined,
  step: Color,
): ColorGuess {
  const context = Math.max(0, Math.min(Math.floor(background[0] / 32), 7));
  if (!previous) {
    return { model: `first ${model}`, expected: background, spreads: [45.0 / step[0], 0.1 + 1.5 / step[1]], context };
  }
  const shifted = previous.color.map((value, at) => value + 0.4 * (background[at] - previous.background[at])) as Color;
  const [luma, chroma] = stepsApart(previous.color, previous.background, step);
  const spreads: ColorGuess['spreads'] = [0.8 + 0.2 * luma, 0.15 + 0.15 * chroma];
  return { model, expected: lerpColor(shifted, background, 0.15), spreads, context };
}

export function backgroundAt(field: ColorField, place: Point): Color {
  return estimate([...field.around(place), { color: GRAY, weight: 0.0001 }]).mean;
}
