import { clamp } from '../../../geometry/vector.ts';

/*
 * 4.11, defined by Sinew. With each token, writer and reader both say what they expect of it. A guess changes what
 * the token costs, never what it means. It must follow from earlier tokens by + − × ÷ and square roots alone.
 */

/** No token is larger in magnitude. */
export const TOKEN_LIMIT = 2 ** 30 - 1;
export const MAX_CONTEXTS = 4;
export const CONTEXT_VALUES = 16;

interface Learning {
  /** Tokens of a sub-stream that name the same model learn from each other. By default, the token's name. */
  model?: string;
  /** Up to four whole numbers from 0 to 15, each a circumstance whose effect on the odds is learned. */
  contexts?: readonly number[];
}

export interface NumberGuess extends Learning {
  /** May be fractional. By default 0. */
  predicted?: number;
  /** The usual distance from `predicted`, by default 2. Infinity makes all values alike and learns nothing. */
  spread?: number;
  low?: number;
  high?: number;
}

export interface ChoiceGuess extends Learning {
  /** How likely each option is. A weight of 0 rules it out. */
  weights: readonly number[];
  /** The token that each option stands for. By default, its index. */
  values?: readonly number[];
}

export type Guess = NumberGuess | ChoiceGuess;

/** A sub-stream of either direction, for syntax that is written and read by one routine. */
export interface Channel {
  /** Returns the token. A reader ignores `value`. */
  code(name: string, value: number | boolean, guess?: Guess): number;
}

/** The standard's `bit(count)`, up to 30 bits: any value alike, or else nearly always `usual`. */
export function bits(count: number, usual?: number): NumberGuess {
  const high = 2 ** count - 1;
  return usual === undefined ? anyOf(0, high) : { low: 0, high, predicted: usual, spread: 0.1 };
}

export function anyOf(low: number, high: number): NumberGuess {
  return { low, high, predicted: low, spread: Number.POSITIVE_INFINITY };
}

/** One bit, which is `odds` times as often 1 as 0. */
export function flag(odds: number, ...contexts: number[]): ChoiceGuess {
  return { weights: [1, odds], contexts };
}

/** A token that can only be `value`, and so takes no room. */
export function certain(value: number): NumberGuess {
  return { low: value, high: value };
}

/** The whole number nearest to the prediction, within the bounds. */
export function centerOf({ predicted = 0, low = -TOKEN_LIMIT, high = TOKEN_LIMIT }: NumberGuess): number {
  return clamp(Math.round(predicted), low, high) + 0;
}

export function allows(guess: Guess, value: number): boolean {
  if ('weights' in guess) return guess.weights[optionOf(guess, value)] > 0;
  return Number.isInteger(value) && value >= (guess.low ?? -TOKEN_LIMIT) && value <= (guess.high ?? TOKEN_LIMIT);
}

/** The one value that the guess allows, if it allows no other. */
export function onlyValue(guess: Guess): number | undefined {
  if (!('weights' in guess)) return guess.low === guess.high ? guess.low : undefined;
  let only = -1;
  for (let option = 0; option < guess.weights.length; option++) {
    if (guess.weights[option] === 0) continue;
    if (only >= 0) return undefined;
    only = option;
  }
  return optionValue(guess, only);
}

export function optionOf({ values }: ChoiceGuess, value: number): number {
  return values ? values.indexOf(value) : value;
}

export function optionValue({ values }: ChoiceGuess, option: number): number {
  return values ? (values[option] ?? Number.NaN) : option;
}
