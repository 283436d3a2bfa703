type LinearMap = (vector: Float64Array, image: Float64Array) => void;

function inner(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let at = 0; at < a.length; at++) sum += a[at] * b[at];
  return sum;
}

/** Solves apply(x) = wanted from x = 0, until the squared residual has fallen by `reduction` or the steps are used up. */
export function conjugateGradients(
  wanted: Float64Array,
  apply: LinearMap,
  precondition: LinearMap,
  { steps, reduction }: { steps: number; reduction: number },
): Float64Array {
  const residual = wanted.slice();
  const [solution, direction, guess, image] = [0, 1, 2, 3].map(() => new Float64Array(wanted.length));
  for (let step = 0, before = Infinity, first = 0; step < steps; step++) {
    precondition(residual, guess);
    const left = inner(residual, guess);
    first ||= left;
    if (!(left > reduction * first)) break;
    for (let at = 0; at < guess.length; at++) direction[at] = guess[at] + (left / before) * direction[at];
    before = left;
    apply(direction, image);
    const stride = left / inner(direction, image);
    for (let at = 0; at < guess.length; at++) {
      solution[at] += stride * direction[at];
      residual[at] -= stride * image[at];
    }
  }
  return solution;
}
