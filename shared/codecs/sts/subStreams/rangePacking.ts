import type { BinaryCoder } from '../../../bits/rangeCoder.ts';
import { clamp } from '../../../geometry/vector.ts';
import { AdaptiveOdds, chanceOf } from './adaptiveOdds.ts';
import {
  type ChoiceGuess,
  centerOf,
  type Guess,
  type NumberGuess,
  optionOf,
  optionValue,
  TOKEN_LIMIT,
} from './guess.ts';

const NO_CONTEXTS: readonly number[] = [];

/** Twice the mass beyond `z` ≥ 0 of a bell with heavy tails (Student's, with two degrees of freedom). */
function tail(z: number): number {
  const root = Math.sqrt(1 + z * z);
  return 1 / (root * (root + z));
}

/** Turns tokens into yes-or-no questions for a range coder. It serves both directions: a decoder's `value` is unused. */
export class RangePacking {
  readonly #coder: BinaryCoder;
  readonly #models = new Map<string, AdaptiveOdds>();

  constructor(coder: BinaryCoder) {
    this.#coder = coder;
  }

  code(name: string, value: number, guess: Guess): number {
    if ('weights' in guess) return this.#choice(this.#model(guess.model ?? name), value, guess);
    if (guess.spread !== Number.POSITIVE_INFINITY) return this.#number(this.#model(guess.model ?? name), value, guess);
    return this.#bisect(value, guess.low ?? -TOKEN_LIMIT, (guess.high ?? TOKEN_LIMIT) + 1, (from) => -from);
  }

  #model(key: string): AdaptiveOdds {
    let model = this.#models.get(key);
    if (!model) {
      model = new AdaptiveOdds(this.#coder);
      this.#models.set(key, model);
    }
    return model;
  }

  /** Asks of each option in turn whether it is a later one. */
  #choice(model: AdaptiveOdds, value: number, guess: ChoiceGuess): number {
    const { weights, contexts = NO_CONTEXTS } = guess;
    const wanted = optionOf(guess, value);
    for (let option = 0; ; option++) {
      if (weights[option] === 0) continue;
      let later = 0;
      for (let other = option + 1; other < weights.length; other++) later += weights[other];
      if (later === 0 || !model.ask(wanted > option, later / weights[option], option, option, contexts)) {
        return optionValue(guess, option);
      }
    }
  }

  /** Asks whether it is off the centre, on which side, and then how far, in ever wider bands. */
  #number(model: AdaptiveOdds, value: number, guess: NumberGuess): number {
    const { predicted = 0, spread = 2, low = -TOKEN_LIMIT, high = TOKEN_LIMIT, contexts = NO_CONTEXTS } = guess;
    const center = centerOf(guess);
    const lean = clamp(predicted, low, high) - center;
    const allAbove = tail((0.5 - lean) / spread);
    const allBelow = tail((0.5 + lean) / spread);
    const above = allAbove - tail((high - center + 0.5 - lean) / spread);
    const below = allBelow - tail((center - low + 0.5 + lean) / spread);
    if (!model.ask(value !== center, (above + below) / (2 - allAbove - allBelow), 0, 0, contexts)) return center;

    const isAbove = center === low || (center < high && model.ask(value > center, above / below, 1, 1, contexts));
    const side = isAbove ? 1 : -1;
    const distance = (value - center) * side;
    const end = (isAbove ? high - center : center - low) + 1;
    const massFrom = (from: number): number => tail((from - 0.5 - side * lean) / spread);
    for (let from = 1, question = 2; ; question++) {
      const to = Math.min(from + Math.max(1, from >> 1), end);
      const odds = (massFrom(to) - massFrom(end)) / (massFrom(from) - massFrom(to));
      if (to === end || !model.ask(distance >= to, odds, question, 2, contexts)) {
        return center + side * this.#bisect(distance, from, to, massFrom);
      }
      from = to;
    }
  }

  /** Finds a value from `from` up to but without `to`, at the guessed odds alone. */
  #bisect(value: number, from: number, to: number, massFrom: (from: number) => number): number {
    while (to - from > 1) {
      const middle = Math.floor((from + to) / 2);
      const odds = (massFrom(middle) - massFrom(to)) / (massFrom(from) - massFrom(middle));
      if (this.#coder.code(value >= middle, chanceOf(odds))) from = middle;
      else to = middle;
    }
    return from;
  }
}
