import { MAX_STEPS } from '../binaryGrid.ts';
import { limits } from '../limits.ts';
import { type ChoiceGuess, flag, type NumberGuess } from '../subStreams/guess.ts';

/* What writer and reader expect of a track's tokens (4.8, defined by Sinew). */

/** When a track's keys fall. */
export interface Timing {
  frames: number[];
  runEnds: boolean[];
  /** After how many keys the track repeats itself, as a walk does; 0 if it does not. */
  period: number;
}

export const MAX_ORDER = 3;
/** The spread of a value that has nothing to go by, in steps. */
const FIRST_SPREAD = 32;

function repeats({ period }: Timing, key: number): boolean {
  return period > 0 && key > period;
}

/** For the frames from the key before, or from frame 0 for the first key. */
export function frameDiffGuess(timing: Timing, key: number): NumberGuess {
  const { frames, period } = timing;
  if (key === 0) return { low: 0, high: limits.frames, model: 'firstFrame' };
  const high = Math.max(1, limits.frames - frames[key - 1]);
  if (repeats(timing, key)) {
    return { low: 1, high, predicted: frames[key - period] - frames[key - period - 1], spread: 0.2, model: 'repeat' };
  }
  const last = key > 1 ? frames[key - 1] - frames[key - 2] : 4;
  return { low: 1, high, predicted: last, spread: 0.3 + last / 3, contexts: [Math.min(last, 15)] };
}

export function runEndGuess(timing: Timing, key: number): ChoiceGuess {
  const echo = repeats(timing, key) ? 1 + Number(timing.runEnds[key - timing.period]) : 0;
  return flag(0.05, Number(timing.runEnds[key - 1] ?? false), echo);
}

type ValueGuess = NumberGuess & { predicted: number; spread: number };

function valueGuess(model: string, predicted: number, spread: number): ValueGuess {
  return { model, low: -MAX_STEPS, high: MAX_STEPS, predicted, spread };
}

/** Follows one channel of a track, in steps of its grid. */
export class ValuePredictor {
  readonly #timing: Timing;
  readonly #order: number;
  readonly #values: number[] = [];
  /** Running means of the size of the values, and of the misses of the two kinds of prediction. */
  #size = FIRST_SPREAD;
  #curveMiss = FIRST_SPREAD / 4;
  #repeatMiss = 0.25;

  /** `order` is the number of earlier keys through which the curve is drawn. */
  constructor(timing: Timing, order: number) {
    this.#timing = timing;
    this.#order = order;
  }

  guess(): ValueGuess {
    const values = this.#values;
    const key = values.length;
    const { period, runEnds } = this.#timing;
    if (repeats(this.#timing, key)) {
      const predicted = values[key - 1] + values[key - period] - values[key - period - 1];
      return valueGuess('repeat', predicted, 0.1 + this.#repeatMiss);
    }
    // Run-end keys are coded against the rest pose, and run-through keys against those before them (3.1.6.6).
    if (key === 0 || runEnds[key]) return valueGuess('base', 0, 1 + this.#size);
    return valueGuess('curve', this.#extrapolate(key), 0.4 + this.#curveMiss);
  }

  accept(value: number): void {
    const { predicted, model } = this.guess();
    const miss = Math.abs(value - predicted);
    if (model === 'repeat') this.#repeatMiss += (miss - this.#repeatMiss) / 2;
    if (model === 'curve') this.#curveMiss += (miss - this.#curveMiss) / 4;
    this.#size += (Math.abs(value) - this.#size) / 4;
    this.#values.push(value);
  }

  /** Newton's form of the polynomial through the last keys of the run. */
  #extrapolate(key: number): number {
    const { frames, runEnds } = this.#timing;
    const values = this.#values;
    const slope = (to: number): number => (values[to] - values[to - 1]) / (frames[to] - frames[to - 1]);
    let known = 1;
    while (known < this.#order && known < key && !runEnds[key - known] && !runEnds[key - known - 1]) known++;
    if (known === 1) return values[key - 1];
    const curvature = known === 2 ? 0 : (slope(key - 1) - slope(key - 2)) / (frames[key - 1] - frames[key - 3]);
    return (
      values[key - 1] + (frames[key] - frames[key - 1]) * (slope(key - 1) + (frames[key] - frames[key - 2]) * curvature)
    );
  }
}
