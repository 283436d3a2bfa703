import { clamp } from '../../../geometry/vector.ts';
import type { Color } from '../../../texture/color.ts';
import type { Channel } from '../subStreams/guess.ts';
import { BLACK, type Coding } from './draft.ts';
import { type ColorModel, colorPriors } from './guesses/priors.ts';
import { Regression } from './guesses/regression.ts';

const CHANNELS = ['.y', '.cr', '.cb'];
const MAX_STEPS = 2 ** 16;

export interface ColorStreams {
  luma: Channel;
  chroma: Channel;
}

/** What is known of a colour before its three tokens. */
export interface ColorGuess {
  model: ColorModel;
  expected: Color;
  /** Differences of colours nearby. The colour may lean their way, and is less certain where they are large. */
  hints: Color[];
  /** From 0 to 1: how little `expected` rests on. */
  doubt: number;
  context: number;
}

interface Learner {
  regressions: Regression[];
  /** A running mean of each channel's misses, in steps. */
  recentMiss: Color;
}

export function openColorStreams({ streams }: Coding, prefix: string): ColorStreams {
  return { luma: streams.open(`${prefix}Y`), chroma: streams.open(`${prefix}CrCb`) };
}

/** 0 to 6, by sign and size. */
function band(steps: number): number {
  const size = Math.abs(steps);
  return 3 + Math.sign(steps) * (Number(size > 0.5) + Number(size > 1.5) + Number(size > 3.5));
}

/** Codes colours as a base plus whole steps, in both directions. Each channel sharpens the guess for the next. */
export class ColorCoder {
  readonly #step: Color;
  readonly #learners = new Map<ColorModel, Learner>();
  /** The last colour of each luma. In flat art a luma all but names its colour. */
  readonly #palette = new Map<number, Color>();
  readonly #hints: number[] = [];
  readonly #unrests: number[] = [];

  constructor(step: Color) {
    this.#step = step;
  }

  /** Returns the colour as decoded. Without a `reference`, its tokens are absolute. */
  code(streams: ColorStreams, name: string, color: Color, reference: Color | undefined, guess: ColorGuess): Color {
    const base = reference ?? BLACK;
    const { model, expected } = guess;
    const { regressions, recentMiss } = this.#learner(model);
    const decoded: Color = [0, 0, 0];
    const misses: Color = [0, 0, 0];
    let remembered = expected;
    let earlier = 0;
    for (let channel = 0; channel < 3; channel++) {
      const step = this.#step[channel];
      const regression = regressions[channel];
      const recalled = (remembered[channel] - expected[channel]) / step;
      this.#gather(guess, channel, recentMiss[channel], misses, decoded[0] - expected[0], recalled);
      regression.guess(this.#hints, this.#unrests);

      const { spread } = regression;
      const predicted = (expected[channel] - base[channel]) / step + regression.offset;
      const steps = clamp(Math.round((color[channel] - base[channel]) / step), -MAX_STEPS, MAX_STEPS);
      // A vectorizer favours the token 0 of a difference, so it matters where that lies from the guess.
      const anchor = reference ? band(predicted) : 3;
      const recalledToken = Math.round((remembered[channel] - base[channel]) / step);
      const paletteSide = channel === 0 ? 0 : Math.sign(recalledToken - Math.round(predicted)) + 1;
      const token = (channel === 0 ? streams.luma : streams.chroma).code(name + CHANNELS[channel], steps, {
        model,
        low: -MAX_STEPS,
        high: MAX_STEPS,
        predicted,
        spread,
        contexts: [Math.min(Math.floor(4 * Math.sqrt(spread)), 12), anchor, guess.context, 4 * earlier + paletteSide],
      });
      regression.learn(this.#hints, this.#unrests, token - predicted);

      decoded[channel] = base[channel] + token * step + 0;
      misses[channel] = token - predicted;
      recentMiss[channel] += (Math.abs(misses[channel]) - recentMiss[channel]) / 4;
      earlier = 2 * channel + Number(token !== Math.round(predicted));
      if (channel === 0) remembered = this.#palette.get(this.#shade(decoded)) ?? expected;
    }
    this.#palette.set(this.#shade(decoded), decoded);
    return decoded;
  }

  /** Lays out one channel's terms, in steps, in the order of `colorPriors`. */
  #gather(
    guess: ColorGuess,
    channel: number,
    recentMiss: number,
    misses: Color,
    lumaShift: number,
    recalled: number,
  ): void {
    const step = this.#step[channel];
    const hints = this.#hints;
    const unrests = this.#unrests;
    let hintCount = 0;
    let unrestCount = 0;
    unrests[unrestCount++] = 1;
    unrests[unrestCount++] = guess.doubt;
    unrests[unrestCount++] = recentMiss;
    let covariance = 0;
    let variance = this.#step[0] * this.#step[0] * 4;
    for (const hint of guess.hints) {
      hints[hintCount++] = hint[channel] / step;
      unrests[unrestCount++] = Math.abs(hint[channel]) / step;
      covariance += hint[0] * hint[channel];
      variance += hint[0] * hint[0];
    }
    if (channel === 0) return;

    const lumaSize = Math.abs(lumaShift) / this.#step[0];
    const trusted = (recalled * lumaSize) / (lumaSize + 3);
    hints[hintCount++] = (lumaShift * covariance) / (variance * step);
    hints[hintCount++] = trusted;
    hints[hintCount++] = misses[0];
    hints[hintCount++] = misses[1];
    unrests[unrestCount++] = Math.abs(trusted);
    unrests[unrestCount++] = Math.abs(misses[0]);
    unrests[unrestCount++] = Math.abs(misses[1]);
  }

  #shade(color: Color): number {
    return Math.round(color[0] / this.#step[0]);
  }

  #learner(model: ColorModel): Learner {
    let learner = this.#learners.get(model);
    if (!learner) {
      const { luma, chroma } = colorPriors[model];
      learner = {
        regressions: [luma, chroma, chroma].map((weights) => new Regression(weights)),
        recentMiss: [1, 0.5, 0.5],
      };
      this.#learners.set(model, learner);
    }
    return learner;
  }
}
