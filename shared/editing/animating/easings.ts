import type { Easing } from '../../document/document.ts';
import { lerpPoint, type Point } from '../../geometry/vector.ts';

type Curve = Exclude<Easing, string>;

export const easings = {
  Linear: 'linear',
  'Ease in and out': [0.42, 0, 0.58, 1],
  'Ease in': [0.42, 0, 1, 1],
  'Ease out': [0, 0, 0.58, 1],
  Snap: [0.8, 0, 0.2, 1],
  Anticipate: [0.4, -0.5, 0.5, 1],
  Overshoot: [0.3, 1.5, 0.6, 1],
  Hold: 'hold',
} satisfies Record<string, Easing>;

/** The handles of an easing. Those of a hold are the straight line's, which a drag turns it into. */
export function curveOf(easing: Easing): Curve {
  return typeof easing === 'string' ? [1 / 3, 1 / 3, 2 / 3, 2 / 3] : easing;
}

/** The easing of the same motion played backwards. */
export function reverseEasing(easing: Easing): Easing {
  if (typeof easing === 'string') return easing;
  // Rounded, so that a preset is still known by its numbers.
  return [2, 3, 0, 1].map((at) => Number((1 - easing[at]).toFixed(9))) as Curve;
}

/** The easings before and after the share `time` of one, by de Casteljau's construction. Together they run as it does. */
export function splitEasing(easing: Easing, time: number): [Easing, Easing] {
  if (typeof easing === 'string') return [easing, easing];
  const [x1, y1, x2, y2] = easing;
  const polygon = [
    { x: 0, y: 0 },
    { x: x1, y: y1 },
    { x: x2, y: y2 },
    { x: 1, y: 1 },
  ];
  const construct = (t: number): Point[][] => {
    const rows = [polygon];
    for (let row = 0; row < 3; row++) rows.push(rows[row].slice(1).map((to, at) => lerpPoint(rows[row][at], to, t)));
    return rows;
  };
  let t = 0.5;
  for (let step = 0.25; step > 1e-9; step /= 2) t += construct(t)[3][0].x < time ? step : -step;
  const [[start, , , end], [first, , last], [before, after], [middle]] = construct(t);
  const part = (from: Point, to: Point, handles: Point[]): Easing =>
    // A part that ends at the value at which it began has no rise to measure its handles by.
    Math.abs(to.y - from.y) < 1e-6
      ? 'linear'
      : (handles.flatMap(({ x, y }) => [(x - from.x) / (to.x - from.x), (y - from.y) / (to.y - from.y)]) as Curve);
  return [part(start, middle, [first, before]), part(middle, end, [after, last])];
}
