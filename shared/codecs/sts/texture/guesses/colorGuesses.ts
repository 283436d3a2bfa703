import { arcDirection } from '../../../../geometry/arc.ts';
import { clamp, distance, norm, type Point } from '../../../../geometry/vector.ts';
import type { AreaGrid } from '../../../../texture/areaGrid.ts';
import type { Color } from '../../../../texture/color.ts';
import type { AreaPoint } from '../../../../texture/primitives.ts';
import type { ColorGuess } from '../colorCoder.ts';
import { BLACK, type DraftLine } from '../draft.ts';
import type { ColorField } from './colorField.ts';

/* What is known of each kind of colour. The order of the hints is that of their weights in `colorPriors`. */

export const SIDES = [
  { label: 'Rgt', far: 'farRight', mid: 'midRight', opposite: 'farLeft', outerIn: 'outsideRight', sign: 1 },
  { label: 'Lft', far: 'farLeft', mid: 'midLeft', opposite: 'farRight', outerIn: 'outsideLeft', sign: -1 },
] as const;
type Side = (typeof SIDES)[number];

/** A colour that stands out from its background. */
export interface Accent {
  color: Color;
  background: Color;
}

/** `to` less `from`, or nothing if either is missing. */
export function change(from: Color | undefined, to: Color | undefined): Color {
  return from && to ? [to[0] - from[0], to[1] - from[1], to[2] - from[2]] : BLACK;
}

/** An area point with previous neighbours, whose `average` is its base. `changes` are earlier points less theirs. */
export function relativeAreaGuess(
  points: readonly AreaPoint[],
  grid: AreaGrid,
  index: number,
  neighbors: readonly number[],
  average: Color,
  changes: readonly Color[],
): ColorGuess {
  const northWest = grid.visible(points[index], -1, -1);
  const northEast = grid.visible(points[index], 1, -1);
  const [first, second] = neighbors;
  const hints = [
    northWest < 0 ? BLACK : change(average, points[northWest].color),
    northEast < 0 ? BLACK : change(average, points[northEast].color),
    northEast < 0 ? BLACK : changes[northEast],
    changes[first],
  ];
  if (neighbors.length > 1) hints.push(changes[second], change(average, points[first].color));
  const hidden = Number(northWest < 0) + 2 * Number(northEast < 0);
  const model = neighbors.length > 1 ? 'area' : 'areaBesideLine';
  return { model, expected: average, hints, doubt: Math.min(hidden, 1), context: hidden };
}

/** An area point without any. `previous` is the colour of the point before it. */
export function absoluteAreaGuess(field: ColorField, point: Point, previous: Color | undefined): ColorGuess {
  const { mean, nearest, scatter, doubt } = field.estimate(point);
  return {
    model: 'loneArea',
    expected: mean,
    hints: [change(mean, nearest), change(mean, previous), scatter],
    doubt,
    context: 0,
  };
}

/** Where a far colour shows: beside the line's point, and at its ends a little inward. */
export function marginPlace({ points, heights }: DraftLine, index: number, { sign }: Side): Point {
  const none = { x: 0, y: 0 };
  const before = index > 0 ? arcDirection(points[index - 1], points[index], heights[index - 1], 1) : none;
  const after = index < heights.length ? arcDirection(points[index], points[index + 1], heights[index], 0) : none;
  const x = before.x + after.x;
  const y = before.y + after.y;
  const length = norm(x, y) || 1;
  const inward = 1.5 * (Number(index === 0) - Number(index === heights.length));
  const outward = 1.5 * sign;
  return {
    x: points[index].x + (x * inward - y * outward) / length,
    y: points[index].y + (y * inward + x * outward) / length,
  };
}

/** A far colour of a coded profile. `before` is the last miss on its side, `across` that of the right side, just coded. */
export function farGuess(
  field: ColorField,
  { kind, contour, profiles, points, samples }: DraftLine,
  sample: number,
  side: Side,
  place: Point,
  before: Color | undefined,
  across: Color | undefined,
): ColorGuess {
  const context =
    Number(side.sign < 0) +
    2 * Number(kind === 'ridge') +
    4 * Number(sample === profiles.length - 1) +
    8 * Number(contour !== 'none');
  const opposite = across && profiles[sample].farRight;
  if (sample === 0) {
    const { mean, nearest, scatter, doubt } = field.estimate(place);
    const hints = [change(mean, nearest), scatter, across ?? BLACK, change(mean, opposite)];
    return { model: 'firstFar', expected: mean, hints, doubt, context };
  }
  const previous = profiles[sample - 1];
  const gap = distance(points[samples.coded[sample - 1]], points[samples.coded[sample]]);
  const { mean, nearest, scatter, doubt } = field.estimate(place, previous[side.far], 0.6 / (1 + 0.03 * gap));
  const hints = [
    change(mean, nearest),
    scatter,
    across ?? BLACK,
    change(mean, opposite ?? previous[side.opposite]),
    change(mean, previous[side.far]),
    before ?? BLACK,
    sample > 1 ? change(profiles[sample - 2][side.far], previous[side.far]) : BLACK,
  ];
  return { model: 'far', expected: mean, hints, doubt, context };
}

/** A mid colour, whose base is the far colour of its side. `across` is the right side's difference, just coded. */
export function midGuess({ kind, profiles }: DraftLine, sample: number, side: Side, across: Color): ColorGuess {
  const { far, mid, opposite } = side;
  const profile = profiles[sample];
  const previous = sample > 0 ? profiles[sample - 1] : undefined;
  const before = change(previous?.[far], previous?.[mid]);
  const hints = [
    before,
    across,
    change(profile[far], profile[kind === 'ridge' ? 'center' : opposite]),
    change(profile[far], previous?.[far]),
    change(profile[far], profiles.at(sample + 1)?.[far]),
  ];
  const context = (previous ? Math.sign(before[0]) + 1 : 3) + 4 * (Math.sign(across[0]) + 1);
  return { model: 'mid', expected: profile[far], hints, doubt: Math.min(profile.widthLeft / 4, 1), context };
}

/** A patch, or the centre of a ridge or a stripe, which stands out much as the `previous` on its line did. */
export function accentGuess(kind: 'patch' | 'ridge' | 'stripe', background: Color, previous?: Accent): ColorGuess {
  const context = clamp(Math.floor(background[0] / 32), 0, 7) + 8 * Number(kind === 'ridge');
  if (!previous) {
    const hints = [change([128, 0, 0], background)];
    return { model: kind === 'patch' ? kind : 'firstCenter', expected: background, hints, doubt: 0, context };
  }
  const hints = [change(previous.background, previous.color), change(previous.background, background)];
  return { model: 'center', expected: previous.color, hints, doubt: 0, context };
}
