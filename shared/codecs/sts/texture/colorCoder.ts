import { clamp } from '../../../geometry/vector.ts';
import type { Color } from '../../../texture/color.ts';
import { type Channel, type NumberGuess, TOKEN_LIMIT } from '../subStreams/guess.ts';
import type { Coding } from './draft.ts';

const CHANNELS = ['.y', '.cr', '.cb'];

export interface ColorStreams {
  luma: Channel;
  chroma: Channel;
}

/** What is expected of a colour, before any of its three tokens. */
export interface ColorGuess {
  model: string;
  expected: Color;
  /** The usual miss of luma and of chroma, in steps. */
  spreads: [luma: number, chroma: number];
  context: number;
}

export function openColorStreams({ streams }: Coding, prefix: string): ColorStreams {
  return { luma: streams.open(`${prefix}Y`), chroma: streams.open(`${prefix}CrCb`) };
}

/** Codes one channel of a colour as the nearest whole number of steps, and returns that. */
export function codeSteps(
  streams: ColorStreams,
  name: string,
  channel: number,
  steps: number,
  guess: NumberGuess,
): number {
  const token = clamp(Math.round(steps), -TOKEN_LIMIT, TOKEN_LIMIT);
  return (channel === 0 ? streams.luma : streams.chroma).code(name + CHANNELS[channel], token, guess);
}

/** 0 to 6, by sign and size. */
export function missContext(steps: number): number {
  const size = Math.abs(steps);
  return 3 + Math.sign(steps) * (Number(size > 0.5) + Number(size > 1.5) + Number(size > 3.5));
}

function spreadContext(spread: number): number {
  return Math.min(Math.floor(4 * Math.sqrt(spread)), 12);
}

/** Codes colours as a base plus whole steps, in both directions. Each channel sharpens the guess for the next. */
export class ColorCoder {
  readonly #step: Color;
  /** The last colour of each luma. In flat art a luma all but names its colour. */
  readonly #palette = new Map<number, Color>();
  /** By how many steps the last colour's luma missed its guess. */
  lumaMiss = 0;

  constructor(step: Color) {
    this.#step = step;
  }

  /** Returns the colour as decoded. */
  code(streams: ColorStreams, name: string, color: Color, base: Color, guess: ColorGuess): Color {
    const step = this.#step;
    const { model, expected, spreads, context } = guess;
    const decoded: Color = [0, 0, 0];
    const codeChannel = (channel: number, predicted: number, spread: number, ...contexts: number[]): number => {
      const token = codeSteps(streams, name, channel, (color[channel] - base[channel]) / step[channel], {
        model,
        predicted: (predicted - base[channel]) / step[channel],
        spread,
        contexts: [spreadContext(spread), ...contexts],
      });
      decoded[channel] = base[channel] + token * step[channel] + 0;
      return (decoded[channel] - predicted) / step[channel];
    };

    const lumaMiss = codeChannel(0, expected[0], spreads[0], context, missContext(this.lumaMiss));
    const shade = Math.round(decoded[0] / step[0]);
    const remembered = this.#palette.get(shade) ?? expected;
    const pull = (0.5 * lumaMiss * lumaMiss) / (lumaMiss * lumaMiss + 10.0);
    for (let channel = 1, crMiss = 0; channel < 3; channel++) {
      const offset = remembered[channel] - expected[channel];
      const spread =
        spreads[1] +
        0.06 * Math.abs(lumaMiss) +
        0.15 * Math.abs(crMiss) +
        (0.2 * pull * Math.abs(offset)) / step[channel];
      const half = 7 * (channel - 1);
      const contexts = [half + missContext(lumaMiss), half + missContext(crMiss), missContext(offset / step[channel])];
      crMiss = codeChannel(channel, expected[channel] + pull * offset, spread, ...contexts);
    }
    this.#palette.set(shade, decoded);
    this.lumaMiss = lumaMiss;
    return decoded;
  }
}
