import { EXPECTED_ONE, SmallNumberModel } from '../entropy/numberModel.ts';
import type { SymbolCoder } from '../entropy/symbolCoder.ts';
import { symbolTables } from '../entropy/symbolTable.ts';
import type { Hierarchy } from './hierarchy.ts';
import { PREDICTORS } from './interpolation.ts';

/** Residuals come in bands of this many, and a band of zeros is one symbol. */
export const BAND = 8;
const MOST_MAGNITUDE = 2 ** 16 - 1;
const FLAG_CONTEXTS = 24;
const RATIO_BITS = 6;
const MOST_RATIO = 2 ** 11 - 1;
/** Keeps products within 31 bits. */
const MOST_BLEND = 2 ** 20 - 1;
const EVIDENCE = 256;

/**
 * Codes the quantized residuals of one vertex after another. A magnitude is expected to be like those of the four
 * nearest predictors, scaled by how this vertex has compared with them in its earlier bands.
 */
export class CoefficientModel {
  readonly #predictors: Int32Array;
  readonly #width: number;
  readonly #magnitudes: Uint16Array;
  readonly #bandSums: Int32Array;
  /** For each band, the running mean of its sum, times `EXPECTED_ONE`. */
  readonly #bandMeans: Int32Array;
  readonly #flags = symbolTables(2 * FLAG_CONTEXTS, 2);
  readonly #numbers = new SmallNumberModel();

  constructor({ vertices, predictors }: Hierarchy, width: number) {
    this.#predictors = predictors;
    this.#width = width;
    this.#magnitudes = new Uint16Array(vertices.length * width);
    this.#bandMeans = new Int32Array(Math.ceil(width / BAND));
    this.#bandSums = new Int32Array(vertices.length * this.#bandMeans.length);
  }

  /** An encoder reads `residuals`. A decoder fills in those that are not 0. Both list these in `places`, and return their number. */
  code(coder: SymbolCoder, rank: number, residuals: Float64Array, places: Int32Array, isActive?: Uint8Array): number {
    const width = this.#width;
    const magnitudes = this.#magnitudes;
    const sums = this.#bandSums;
    const means = this.#bandMeans;
    const bands = means.length;
    const a = this.#predictors[PREDICTORS * rank];
    const b = this.#predictors[PREDICTORS * rank + 1];
    const c = this.#predictors[PREDICTORS * rank + 2];
    const d = this.#predictors[PREDICTORS * rank + 3];
    const pace = Math.min(5, 31 - Math.clz32(rank + 1));
    let seen = EVIDENCE;
    let foreseen = EVIDENCE;
    let wasActive = 1;
    let count = 0;
    for (let band = 0; band < bands; band++) {
      const near = sums[a * bands + band] + sums[b * bands + band] + sums[c * bands + band] + sums[d * bands + band];
      const usual = (means[band] >> 2) + 4;
      const around = 12 * near + usual;
      const ratio = Math.min(MOST_RATIO, (((seen + 64) << RATIO_BITS) / (foreseen + 64)) | 0);
      const scaled = Math.imul(Math.min(MOST_BLEND, around), ratio) >> (RATIO_BITS + 2);
      const octave = Math.max(0, 30 - Math.clz32(scaled));
      const context = 2 * Math.min(FLAG_CONTEXTS - 1, 2 * octave + (scaled >> octave)) + wasActive;
      wasActive = coder.flag(this.#flags[context], isActive ? isActive[band] : 0);
      let sum = 0;
      if (wasActive === 1) {
        const shared = (5 * near + usual) >> 3;
        for (let at = band * BAND, end = Math.min(width, at + BAND); at < end; at++) {
          const own =
            magnitudes[a * width + at] +
            magnitudes[b * width + at] +
            magnitudes[c * width + at] +
            magnitudes[d * width + at];
          const expected = Math.imul(Math.min(MOST_BLEND, 7 * own + shared), ratio) >> RATIO_BITS;
          const residual = this.#numbers.code(coder, residuals[at], expected);
          const magnitude = Math.min(MOST_MAGNITUDE, Math.abs(residual)) | 0;
          residuals[at] = residual;
          magnitudes[rank * width + at] = magnitude;
          places[count] = at;
          count += -magnitude >>> 31;
          sum += magnitude;
        }
      }
      sums[rank * bands + band] = sum;
      means[band] += (EXPECTED_ONE * sum - means[band]) >> pace;
      // A band says no more for being large, so its weight levels off.
      const weight = ((1 << 20) / (around + BAND * EXPECTED_ONE)) | 0;
      seen = (seen >> 1) + Math.min(16 * EVIDENCE, Math.imul(weight, sum) >> 4);
      foreseen = (foreseen >> 1) + (Math.imul(weight, around) >> 10);
    }
    return count;
  }
}
