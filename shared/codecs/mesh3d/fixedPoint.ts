/* Whole numbers in doubles, kept below 2⁵³, so that every engine gets the same. */

/** A weight of 1. */
export const WEIGHT_ONE = 2 ** 12;
const MOST_WEIGHT = 4 * WEIGHT_ONE;
const FACTOR_ONE = 2 ** 20;

/**
 * Solves A·w = b by elimination, for a symmetric, positive definite A of `size` rows. `system` has the rows of A's
 * upper triangle, `size + 1` apart, with b as the last column; it is used up. Entries must stay below 2³⁰.
 */
export function solveWeights(system: Float64Array, size: number, weights: Float64Array): void {
  const width = size + 1;
  for (let pivot = 0; pivot < size; pivot++) {
    const top = pivot * width;
    system[top + pivot] = Math.max(1, system[top + pivot]);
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
    weights[row] = weight > MOST_WEIGHT ? MOST_WEIGHT : weight > -MOST_WEIGHT ? weight : -MOST_WEIGHT;
  }
}
