/** Rounding to a hundredth of a step adds nothing measurable to the coder's error. */
const SHARE_OF_STEP = 0.01;

/** The fewest digits that give the same 32-bit float. */
export function shortFloat(value: number): number {
  for (let digits = 6; digits < 9; digits++) {
    const short = Number(value.toPrecision(digits));
    if (Math.fround(short) === value) return short;
  }
  return Number(value.toPrecision(9));
}

/** Rounds coordinates to the decimals that a grid of this step needs. */
export function decimalRounder(step: number): (value: number) => number {
  const scale = Number(`1e${Math.max(0, Math.ceil(-Math.log10(step * SHARE_OF_STEP)))}`);
  return (value) => (Number.isFinite(value * scale) ? Math.round(value * scale) / scale : value);
}
