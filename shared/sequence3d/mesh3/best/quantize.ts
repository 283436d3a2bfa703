import { BAND } from './coefficients.ts';
import { QUANTIZER_ONE, tierOf } from './group.ts';
import type { Hierarchy } from './hierarchy.ts';
import { PREDICTORS } from './interpolation.ts';
import { combine, type Matrix, RUN } from './products.ts';

/** The squared error, in quantizers², that is worth one bit. */
const BIT_PRICE = 0.13;
/** Many vertices inherit the error of a coarse one, so each tier is finer by this factor. */
const TIER_FACTOR = 2 ** -0.22;
/** In steps. Where little moves, a coarser one would heap all the allowed error on that little. */
const COARSEST = 3;
const TRIALS = 6;
const CLOSE_ENOUGH = 0.995;

interface Quantized {
  quantizers: number[];
  /** Shaped like the coefficients. */
  residuals: Float64Array;
  /** Squared, in steps, summed over the user's vertices. */
  error: number;
}

/** Writes the prediction for `rank`, from its predictors' rows of `values`, to `values` from `target` on. */
export function predictorOf(
  { predictors, weights }: Hierarchy,
  width: number,
): (values: Float64Array, rank: number, target: number) => void {
  const offsets = new Int32Array(PREDICTORS);
  const factors = new Float64Array(offsets.length);
  return (values, rank, target) => {
    for (let at = 0; at < PREDICTORS; at++) {
      offsets[at] = width * predictors[PREDICTORS * rank + at];
      factors[at] = weights[PREDICTORS * rank + at];
    }
    combine(values, target, width, offsets, factors, PREDICTORS);
  };
}

/** Closed-loop prediction. A residual is rounded towards 0 where the bits that this saves outweigh the error. */
function quantizeAt(
  hierarchy: Hierarchy,
  { rows, width, values }: Matrix,
  copies: Uint32Array,
  finest: number,
): Quantized {
  const quantizers = Array.from({ length: tierOf(0, rows) + 1 }, (_, tier) =>
    Math.ceil(QUANTIZER_ONE * finest * TIER_FACTOR ** tier),
  );
  const predict = predictorOf(hierarchy, width);
  const residuals = new Float64Array(rows * width);
  const decoded = new Float64Array(rows * width + RUN);
  const bands = Math.ceil(width / BAND);
  const sums = new Float64Array(rows * bands);
  let error = 0;
  for (let rank = 0; rank < rows; rank++) {
    const start = rank * width;
    const quantizer = quantizers[tierOf(rank, rows)] / QUANTIZER_ONE;
    predict(decoded, rank, start);
    for (let band = 0; band < bands; band++) {
      const end = Math.min(width, (band + 1) * BAND);
      let expected = 0.1;
      for (let at = 0; at < 4; at++) expected += sums[hierarchy.predictors[PREDICTORS * rank + at] * bands + band] / 2;
      for (let at = band * BAND; at < end; at++)
        expected += Math.floor(Math.abs(values[start + at] - decoded[start + at]) / quantizer + 0.4);
      // Under a geometric law with that mean, each unit of magnitude costs this much, and a sign one bit.
      const rounding = 0.5 - (BIT_PRICE / 2) * Math.log2(1 + (3 * BAND) / expected);
      for (let at = band * BAND; at < end; at++) {
        const exact = values[start + at] - decoded[start + at];
        const raised = Math.abs(exact) / quantizer + rounding;
        const magnitude = Math.floor(raised) * Number(raised >= 1 + BIT_PRICE / 2);
        residuals[start + at] = magnitude * (1 - 2 * Number(exact < 0));
        const miss = quantizer * residuals[start + at] - exact;
        decoded[start + at] = values[start + at] + miss;
        error += copies[rank] * miss * miss;
        sums[rank * bands + band] += magnitude;
      }
    }
  }
  return { quantizers, residuals, error };
}

/** With about the coarsest quantizer whose error is within `allowed`, which must be above 0. */
export function quantize(
  hierarchy: Hierarchy,
  coefficients: Matrix,
  copies: Uint32Array,
  allowed: number,
  guess: number,
): Quantized {
  let best: Quantized | undefined;
  let [fits, fails] = [0, Infinity];
  let last: { size: number; error: number } | undefined;
  for (let trial = 1, size = guess; ; trial++) {
    const result = quantizeAt(hierarchy, coefficients, copies, size);
    const { error } = result;
    if (error <= allowed || size < 1 / QUANTIZER_ONE) [best, fits] = [result, size];
    else fails = size;
    if (best && (trial >= TRIALS || fits === COARSEST || best.error > CLOSE_ENOUGH * allowed)) return best;
    const slope = last ? Math.log(error / last.error) / Math.log(size / last.size) : 1.4;
    last = { size, error };
    const aim = (trial < TRIALS ? (1 + CLOSE_ENOUGH) / 2 : 0.9) * allowed;
    size = Math.min(COARSEST, size * (aim / error) ** (1 / Math.min(2, Math.max(0.5, slope || 0))));
    if (size <= fits || size >= fails) size = (fits + Math.min(fails, COARSEST)) / 2;
  }
}
