import { NumberModel } from '../entropy/numberModel.ts';
import type { SymbolCoder } from '../entropy/symbolCoder.ts';
import { solveWeights, WEIGHT_ONE } from '../fixedPoint.ts';
import { addScaled, dot } from './eigen.ts';

/* A curve is whole numbers over the frames of a group, for one axis or for x, y and z in turn. */

const TAPS = 3;
const TAP_ONE = 32;
const LARGEST_SAMPLE = 2 ** 40;

/** By least squares: the weights of the samples before each. */
function fitTaps(curve: Float64Array, frameCount: number): Float64Array {
  const system = new Float64Array(TAPS * (TAPS + 1));
  for (let at = 0; at < curve.length; at++) {
    for (let row = 0; row < TAPS && at % frameCount >= TAPS; row++) {
      for (let column = row; column <= TAPS; column++) {
        system[row * (TAPS + 1) + column] += curve[at - 1 - row] * curve[column === TAPS ? at : at - 1 - column];
      }
    }
  }
  const scale = 2 ** 28 / Math.max(1, ...system);
  const taps = new Float64Array(TAPS);
  // A little is added to the diagonal, as fewer taps predict a pure wave just as well.
  solveWeights(
    system.map((sum, at) => scale * sum + (at % (TAPS + 2) === 0 ? 2 ** 10 : 0)),
    TAPS,
    taps,
  );
  // Rounding errors are carried on, which keeps the sum, and so the prediction of a slow curve.
  let carry = 0;
  return taps.map((weight) => {
    carry += (weight * TAP_ONE) / WEIGHT_ONE;
    const tap = Math.round(carry);
    carry -= tap;
    return tap;
  });
}

/** Codes the curves of one group by linear prediction in time. */
export class CurveModel {
  readonly #frameCount: number;
  readonly #taps = Array.from({ length: TAPS }, () => new NumberModel());
  readonly #starts = new NumberModel();
  readonly #residuals = new NumberModel();

  constructor(frameCount: number) {
    this.#frameCount = frameCount;
  }

  /** An encoder reads `curve`, and a decoder fills it. */
  code(coder: SymbolCoder, name: string, curve: Float64Array): void {
    const fitted = curve.some((sample) => sample !== 0) ? fitTaps(curve, this.#frameCount) : [0, 0, 0];
    const [a, b, c] = this.#taps.map((model, tap) =>
      this.#frameCount > TAPS ? model.following(coder, fitted[tap]) : 0,
    );
    for (let at = 0; at < curve.length; at++) {
      const frame = at % this.#frameCount;
      let predicted = frame === 0 ? 0 : curve[at - 1];
      if (frame >= TAPS)
        predicted = Math.floor((a * curve[at - 1] + b * curve[at - 2] + c * curve[at - 3]) / TAP_ONE + 0.5);
      curve[at] = predicted + (frame < TAPS ? this.#starts : this.#residuals).following(coder, curve[at] - predicted);
      if (Math.abs(curve[at]) > LARGEST_SAMPLE) throw coder.fault('a curve is out of range', name);
    }
  }
}

/** Gram and Schmidt's step: the unit vector of what `curve` adds to `basis`, or null if that is next to nothing. */
export function orthonormal(curve: Float64Array, basis: Float64Array[]): Float64Array | null {
  const rest = curve.slice();
  for (const vector of basis) addScaled(rest, -dot(rest, vector), vector);
  const energy = dot(rest, rest);
  if (energy <= dot(curve, curve) / 64) return null;
  const length = Math.sqrt(energy);
  return rest.map((value) => value / length);
}
