import type { Easing } from '../project/document.ts';

export type Curve = Exclude<Easing, string>;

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
  return typeof easing === 'string' ? easing : [1 - easing[2], 1 - easing[3], 1 - easing[0], 1 - easing[1]];
}
