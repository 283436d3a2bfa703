import { clamp } from '../../../../geometry/vector.ts';

/** How far each hint is followed, and how much each sign of unrest widens the guess. */
export interface Weights {
  hints: readonly number[];
  unrests: readonly number[];
}

/** Variances of a hint's weight: at the start, and added at each use. */
const FIRST_DOUBT = 0.01;
const DRIFT = 0.000002;
const SPREAD_RATE = 0.03;
const LEAST_SPREAD = 0.03;

/**
 * Guesses a number's offset and spread as weighted sums, and after each token moves the weights up the gradient of
 * its likelihood. Photographs and flat art need very different weights, and this finds them within one texture.
 */
export class Regression {
  readonly #follows: number[];
  readonly #doubts: number[];
  readonly #widens: number[];
  offset = 0;
  spread = 1;

  constructor({ hints, unrests }: Weights) {
    this.#follows = [...hints];
    this.#doubts = hints.map(() => FIRST_DOUBT);
    this.#widens = [...unrests];
  }

  /** Sets `offset` and `spread`. Entries beyond the number of weights are not looked at. */
  guess(hints: readonly number[], unrests: readonly number[]): void {
    this.offset = 0;
    this.spread = LEAST_SPREAD;
    for (let at = 0; at < this.#follows.length; at++) this.offset += this.#follows[at] * hints[at];
    for (let at = 0; at < this.#widens.length; at++) this.spread += this.#widens[at] * unrests[at];
  }

  /** `miss` is the token less the last guess, which was made from these same hints and unrests. */
  learn(hints: readonly number[], unrests: readonly number[], miss: number): void {
    const { spread } = this;
    const low = (miss - 0.5) / spread;
    const high = (miss + 0.5) / spread;
    const lowRoot = Math.sqrt(1 + low * low);
    const highRoot = Math.sqrt(1 + high * high);
    const mass = high / highRoot - low / lowRoot + 1e-12;
    const lowDensity = 1 / (lowRoot * lowRoot * lowRoot * mass);
    const highDensity = 1 / (highRoot * highRoot * highRoot * mass);

    const doubts = this.#doubts;
    let variance = 1.7 * spread * spread + 0.1;
    const noise = variance;
    for (let at = 0; at < doubts.length; at++) variance += doubts[at] * hints[at] * hints[at];
    const pull = ((lowDensity - highDensity) * noise) / (spread * variance);
    for (let at = 0; at < doubts.length; at++) {
      const reach = doubts[at] * hints[at];
      this.#follows[at] += reach * pull;
      doubts[at] += DRIFT - (reach * reach) / variance;
    }

    const growth = (SPREAD_RATE * clamp(low * lowDensity - high * highDensity, -1, 2)) / spread;
    for (let at = 0; at < this.#widens.length; at++) this.#widens[at] *= 1 + growth * this.#widens[at] * unrests[at];
  }
}
