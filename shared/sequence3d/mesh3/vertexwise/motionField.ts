import { EXPECTED_ONE } from '../entropy/numberModel.ts';
import type { SymbolCoder } from '../entropy/symbolCoder.ts';
import { WEIGHT_ONE } from '../fixedPoint.ts';
import { type Coordinates, limits } from '../format.ts';
import { Codebook } from './codebook.ts';
import type { Neighbourhoods } from './neighbourhood.ts';

/** Section 4.3: what predicts the error that the neighbours' motion leaves. */
export const modeNames = ['none', 'previous frame', 'neighbours'] as const;
export const [NONE, TEMPORAL, SPATIAL] = [0, 1, 2];

/** Motion is kept in fractions of a step, so that rounding the predictions adds no noise of its own. */
const UNIT = 16;
/** The quantizer gives 0 up to half a step and this much more. */
const DEAD_ZONE = 0.1;

/** The mean over vertices of the cosine between their two vectors, so that a few large errors do not decide for all. */
function correlation(a: Float64Array, b: Float64Array): number {
  let [sum, count] = [0, 0];
  for (let at = 0; at < a.length; at += 3) {
    const lengths = (a[at] ** 2 + a[at + 1] ** 2 + a[at + 2] ** 2) * (b[at] ** 2 + b[at + 1] ** 2 + b[at + 2] ** 2);
    if (lengths === 0) continue;
    sum += (a[at] * b[at] + a[at + 1] * b[at + 1] + a[at + 2] * b[at + 2]) / Math.sqrt(lengths);
    count++;
  }
  return sum / Math.max(1, count);
}

/** What encoder and decoder both know after each frame. */
export class MotionField {
  readonly coordinates: Coordinates;
  readonly #neighbourhoods: Neighbourhoods;
  readonly #codebook = new Codebook();
  /** m̃ and ẽ of equation 16, and the magnitudes of r̃. Vertices yet to be coded have those of the frame before. */
  readonly #motion: Float64Array;
  readonly #errors: Float64Array;
  readonly #magnitudes: Float64Array;

  constructor(neighbourhoods: Neighbourhoods, first: Coordinates) {
    this.coordinates = first.slice();
    this.#neighbourhoods = neighbourhoods;
    this.#motion = new Float64Array(first.length);
    this.#errors = new Float64Array(first.length);
    this.#magnitudes = new Float64Array(first.length);
  }

  /** How the errors that `target` would leave correlate with those of the last frame, and with their neighbours' mean. */
  correlations(weights: Float64Array, target: Coordinates): { temporal: number; spatial: number } {
    const { starts, items } = this.#neighbourhoods;
    const motion = target.map((value, at) => value - this.coordinates[at]);
    const errors = motion.slice();
    const means = new Float64Array(motion.length);
    for (let vertex = 1; vertex < starts.length - 1; vertex++) {
      for (let item = starts[vertex]; item < starts[vertex + 1]; item++) {
        for (let axis = 0; axis < 3; axis++) {
          errors[3 * vertex + axis] -= (weights[item] / WEIGHT_ONE) * motion[3 * items[item] + axis];
          means[3 * vertex + axis] += errors[3 * items[item] + axis] / (starts[vertex + 1] - starts[vertex]);
        }
      }
    }
    return { temporal: correlation(errors, this.#errors), spatial: correlation(errors, means) };
  }

  /** Equations 2 and 14 to 16 for one frame. Only an encoder has a `target`. */
  advance(coder: SymbolCoder, weights: Float64Array, mode: number, target?: Coordinates): void {
    const { starts, items } = this.#neighbourhoods;
    const { coordinates } = this;
    const [motion, errors, magnitudes] = [this.#motion, this.#errors, this.#magnitudes];
    const residual = new Float64Array(3);
    const expected = new Float64Array(3);
    for (let vertex = 0; vertex < starts.length - 1; vertex++) {
      const start = starts[vertex];
      const end = starts[vertex + 1];
      for (let axis = 0, at = 3 * vertex; axis < 3; axis++, at++) {
        let moved = 0;
        let erred = 0;
        let magnitude = magnitudes[at];
        for (let item = start; item < end; item++) {
          const other = 3 * items[item] + axis;
          moved += weights[item] * motion[other];
          erred += errors[other];
          magnitude += magnitudes[other];
        }
        if (mode !== TEMPORAL)
          errors[at] = mode === NONE || end === start ? 0 : Math.floor(erred / (end - start) + 0.5);
        motion[at] = Math.floor(moved / WEIGHT_ONE + 0.5) + errors[at];
        expected[axis] = Math.floor(magnitude / (end - start + 1));
        if (!target) continue;
        const rest = target[at] - coordinates[at] - motion[at] / UNIT;
        residual[axis] = Math.abs(rest) < 0.5 + DEAD_ZONE ? 0 : Math.round(rest);
      }
      this.#codebook.code(coder, residual, expected);
      for (let axis = 0, at = 3 * vertex; axis < 3; axis++, at++) {
        errors[at] += UNIT * residual[axis];
        motion[at] += UNIT * residual[axis];
        coordinates[at] += motion[at] / UNIT;
        magnitudes[at] = Math.floor((magnitudes[at] + EXPECTED_ONE * Math.abs(residual[axis])) / 2);
        if (Math.abs(coordinates[at]) > limits.reach + 1) throw coder.fault('a vertex is out of reach', 'residuals');
      }
    }
  }
}
