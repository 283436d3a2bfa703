/* Whole numbers in doubles, kept below 2⁵³, so that every engine gets the same. */

/** A weight of 1. */
export const WEIGHT_ONE = 2 ** 12;
const MOST_WEIGHT = 4 * WEIGHT_ONE;
const FACTOR_ONE = 2 ** 20;

/**
 * Solves A·w = b by elimination, for a symmetric A of `size` rows; w is 0 unless A is positive definite. `system` has
 * A's upper triangle in rows of `size + 1`, with b as the last column, and is used up. Entries must stay below 2³⁰.
 */
export function solveWeights(system: Float64Array, size: number, weights: Float64Array): void {
  const width = size + 1;
  for (let pivot = 0; pivot < size; pivot++) {
    const top = pivot * width;
    if (system[top + pivot] < 1) {
      weights.fill(0);
      return;
    }
    for (let row = pivot + 1; row < size; row++) {
      const factor = Math.floor((system[top + row] * FACTOR_ONE) / system[top + pivot]) / FACTOR_ONE;
      for (let column = row; column < width; column++) {
        system[row * width + column] -= Math.floor(factor * system[top + column]);
      }
    }
  }
  for (let row = size - 1; row >= 0; row--) {
    let rest = system[row * width + size] * WEIGHT_ONE;
    for (let column = row + 1; column < size; column++) rest -= system[row * width + column] * weights[column];
    const weight = Math.floor(rest / system[row * width + row] + 0.5);
    weights[row] = Math.max(-MOST_WEIGHT, Math.min(MOST_WEIGHT, weight));
  }
}
