import type { BinaryCoder } from '../../../bits/rangeCoder.ts';
import { clamp } from '../../../geometry/vector.ts';
import { CONTEXT_VALUES, MAX_CONTEXTS } from './guess.ts';

const LEAST_CHANCE = 1 / 4096;
/** A token is a few yes-or-no questions. Each has a factor of its own; contexts act on whole groups of them. */
const QUESTIONS = 16;
const GROUPS = 4;
const SLOTS = QUESTIONS + (1 + MAX_CONTEXTS * CONTEXT_VALUES) * GROUPS;

/** Variances of a factor's logarithm: at the start, and added at each use so that it never stops adapting. */
const FIRST_DOUBT = 0.15;
const DRIFT = 0.00002;

/**
 * Corrects the odds that a guess gives by learned factors: one for the question, one for its group, and one for each
 * context. It is logistic regression with a Kalman filter for each weight, so rare contexts learn fast and do not
 * dilute common ones. Working on odds instead of their logarithms keeps it exact in every engine.
 */
export class AdaptiveOdds {
  readonly #coder: BinaryCoder;
  readonly #factors = new Float64Array(SLOTS).fill(1);
  readonly #doubts = new Float64Array(SLOTS).fill(FIRST_DOUBT);
  readonly #slots = new Int32Array(2 + MAX_CONTEXTS);

  constructor(coder: BinaryCoder) {
    this.#coder = coder;
  }

  ask(answer: boolean, guessedOdds: number, question: number, group: number, contexts: readonly number[]): boolean {
    const factors = this.#factors;
    const doubts = this.#doubts;
    const slots = this.#slots;
    const count = 2 + contexts.length;
    slots[0] = Math.min(question, QUESTIONS - 1);
    slots[1] = QUESTIONS + Math.min(group, GROUPS - 1);
    for (let at = 0; at < contexts.length; at++) {
      slots[2 + at] = slots[1] + (1 + at * CONTEXT_VALUES + (contexts[at] & (CONTEXT_VALUES - 1))) * GROUPS;
    }

    let odds = guessedOdds;
    let doubt = 0;
    for (let at = 0; at < count; at++) {
      odds *= factors[slots[at]];
      doubt += doubts[slots[at]];
    }
    const chance = chanceOf(odds);
    const yes = this.#coder.code(answer, chance);
    // Beyond the limit there is nothing to gain, and the factors would run off.
    if (chance === (yes ? 1 - LEAST_CHANCE : LEAST_CHANCE)) return yes;

    const variance = chance * (1 - chance);
    const gain = 1 / (1 + variance * doubt);
    const surprise = (yes ? 1 - chance : chance) * gain;
    for (let at = 0; at < count; at++) {
      const slot = slots[at];
      const own = doubts[slot];
      const step = 1 + own * surprise;
      factors[slot] = yes ? factors[slot] * step : factors[slot] / step;
      doubts[slot] = own - own * own * variance * gain + DRIFT;
    }
    return yes;
  }
}

/** Rounded to 16 bits, so that a decoder whose sums differ in their last digit still agrees. */
export function chanceOf(odds: number): number {
  return clamp(Math.round(65536 - 65536 / (1 + odds)) / 65536, LEAST_CHANCE, 1 - LEAST_CHANCE);
}
