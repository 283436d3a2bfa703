import { snap } from '../../texture/quantizers.ts';

/*
 * Skeletons and keys are coded as whole multiples of 2^−exponent. Such values are exact in floating point, so the
 * encoder knows decoded values by sight and codes them again without loss.
 */

export const MAX_EXPONENT = 20;
/** No multiple is larger in magnitude. */
export const MAX_STEPS = 2 ** 28;

function largest(values: readonly number[]): number {
  return values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
}

/** Of the coarsest grid that holds all the values, if any does. */
export function exactExponent(values: readonly number[]): number | undefined {
  let exponent = 0;
  for (const value of values) {
    while (!Number.isInteger(value * 2 ** exponent)) if (++exponent > MAX_EXPONENT) return undefined;
  }
  return largest(values) * 2 ** exponent <= MAX_STEPS ? exponent : undefined;
}

/** The values themselves if a grid holds them; otherwise rounded to one whose step is at most `step`, if there is one. */
export function ontoGrid(values: number[], step: number): number[] {
  if (exactExponent(values) !== undefined) return values;
  const most = largest(values);
  let exponent = 0;
  while (2 ** -exponent > step && exponent < MAX_EXPONENT && most * 2 ** (exponent + 1) <= MAX_STEPS) exponent++;
  return values.map((value) => snap(value, 2 ** -exponent));
}

/** For values that `ontoGrid` gave. */
export function gridExponent(values: readonly number[]): number {
  const exponent = exactExponent(values);
  if (exponent === undefined) throw new RangeError('the values lie on no grid');
  return exponent;
}
