import { EXPECTED_ONE, NumberModel } from '../entropy/numberModel.ts';
import type { SymbolCoder } from '../entropy/symbolCoder.ts';
import { OCCURRENCE, SymbolTable } from '../entropy/symbolTable.ts';

/** Displacements along x, y and z for each place, in whole steps. */
export type Samples = Float64Array;

/** The least and greatest sample along x, then y, then z. */
export type Range = Float64Array;

const FIRST_EXPECTATION = 4 * EXPECTED_ONE;
const MAX_COUNTED_ERROR = 2 ** 22;
/** The chance that a sample is 0, before anything is learned, when its prediction is 0, near 0, or far from it. */
const STILL_CHANCES = [1 / 2, 1 / 8, 1 / 128];
const MASK_PRIOR_WEIGHT = 8 * OCCURRENCE;

/** A context has a digit of base 3 for each axis, and a mask has a bit; x comes first in both. */
const maskPriors = Array.from({ length: 27 }, (_, context) =>
  Array.from({ length: 8 }, (_, mask) => {
    let weight = MASK_PRIOR_WEIGHT;
    for (let axis = 0; axis < 3; axis++) {
      const still = STILL_CHANCES[Math.floor(context / 3 ** (2 - axis)) % 3];
      weight *= mask & (4 >> axis) ? 1 - still : still;
    }
    return 1 + Math.floor(weight);
  }),
);

/** Codes the vertex masks and samples of one slice, in either direction, and holds what it has learned of them. */
export class SampleCoder {
  readonly #coder: SymbolCoder;
  readonly #predictors: Int32Array;
  readonly #samples: Samples;
  readonly #masks: SymbolTable[] = new Array(maskPriors.length);
  readonly #errors = new NumberModel();
  /** Running means of the error's size: on x, y and z, and a quicker one over all three. */
  readonly #means = new Int32Array(4).fill(FIRST_EXPECTATION);
  readonly #predictions = new Float64Array(3);

  constructor(coder: SymbolCoder, predictors: Int32Array, samples: Samples) {
    this.#coder = coder;
    this.#predictors = predictors;
    this.#samples = samples;
  }

  /** Only the places from `start` on, which are of this slice and node, may predict. */
  vertex(place: number, start: number, range: Range): void {
    const coder = this.#coder;
    const samples = this.#samples;
    const means = this.#means;
    const at = 3 * place;
    const context = this.#predict(place, start, range);
    this.#masks[context] ??= new SymbolTable(maskPriors[context]);
    const moves = (samples[at] === 0 ? 0 : 4) | (samples[at + 1] === 0 ? 0 : 2) | (samples[at + 2] === 0 ? 0 : 1);
    const mask = coder.symbol(this.#masks[context], moves);

    for (let axis = 0; axis < 3; axis++) {
      const prediction = this.#predictions[axis];
      if (range[2 * axis] === range[2 * axis + 1]) {
        samples[at + axis] = prediction;
        continue;
      }
      let error = -prediction;
      if (mask & (4 >> axis)) {
        const given = samples[at + axis] - prediction;
        // The mask has said that the sample is not 0.
        const least = prediction === 0 ? 1 : 0;
        const expected = (3 * means[axis] + means[3]) >> 2;
        const size = least + this.#errors.unsigned(coder, Math.abs(given) - least, expected);
        error = size > 0 && coder.raw(1, given < 0 ? 1 : 0) === 1 ? -size : size;
      }
      const sample = prediction + error;
      if (sample < range[2 * axis] || sample > range[2 * axis + 1]) {
        throw coder.fault("a sample lies outside its part's range", 'samples');
      }
      samples[at + axis] = sample;
      const seen = (Math.min(Math.abs(error), MAX_COUNTED_ERROR) * EXPECTED_ONE) | 0;
      means[axis] += (seen - means[axis]) >> 2;
      means[3] += (seen - means[3]) >> 1;
    }
  }

  /** Sets the predictions, and returns the mask's context. */
  #predict(place: number, start: number, range: Range): number {
    const samples = this.#samples;
    let a = this.#predictors[3 * place];
    let b = this.#predictors[3 * place + 1];
    let c = this.#predictors[3 * place + 2];
    // A parallelogram that has shrunk to one neighbour.
    if (a < start || b < start || c < start) a = b = c = Math.max(a, b) >= start ? Math.max(a, b) : place - 1;
    let context = 0;
    for (let axis = 0; axis < 3; axis++) {
      const guess = place === start ? 0 : samples[3 * a + axis] + samples[3 * b + axis] - samples[3 * c + axis];
      const prediction = Math.min(Math.max(guess, range[2 * axis]), range[2 * axis + 1]);
      const near = Math.abs(prediction) * EXPECTED_ONE <= 2 * this.#means[axis] + EXPECTED_ONE;
      this.#predictions[axis] = prediction;
      context = 3 * context + (prediction === 0 ? 0 : near ? 1 : 2);
    }
    return context;
  }
}
