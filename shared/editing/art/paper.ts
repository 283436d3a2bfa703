import type { Bitmap, Rgb } from '../../image/bitmap.ts';
import { isOnBorder } from './spread.ts';

/** The ground that a figure is drawn on, which may be lit unevenly. */
export interface Paper {
  colorAt(x: number, y: number): Rgb;
  /** Pixels that differ from it by more, as `difference` counts, are ink. */
  grain: number;
}

interface Sample {
  terms: number[];
  color: Rgb;
  onBorder: boolean;
}

const SAMPLES_ACROSS = 64;
const ROUNDS = 8;
const FIRST_TOLERANCE = 24;
const LEAST_GRAIN = 5;
/** Rougher than this, a ground is a photograph's and not plain. */
const MOST_GRAIN = 36;
/** Times the paper's median difference from its own fit. */
const GRAIN_FACTOR = 4.5;
/** Shadows and smudges change brightness only, so that counts for less than hue. */
const BRIGHTNESS_WEIGHT = 0.45;
/** Of the border, so much must be paper. */
const LEAST_BORDER_SHARE = 0.55;

export function difference(red: number, green: number, blue: number, paper: Rgb): number {
  const [r, g, b] = [red - paper[0], green - paper[1], blue - paper[2]];
  const brightness = (r + g + b) / 3;
  return Math.sqrt(
    (BRIGHTNESS_WEIGHT * brightness) ** 2 + (r - brightness) ** 2 + (g - brightness) ** 2 + (b - brightness) ** 2,
  );
}

/** The terms of a cubic surface, for `u` and `v` from −1 to 1. */
function termsAt(u: number, v: number): number[] {
  return [1, u, v, u * u, u * v, v * v, u * u * u, u * u * v, u * v * v, v * v * v];
}

function evaluate(weights: readonly Rgb[], terms: readonly number[]): Rgb {
  const color: Rgb = [0, 0, 0];
  for (let term = 0; term < weights.length; term++) {
    for (let channel = 0; channel < 3; channel++) color[channel] += weights[term][channel] * terms[term];
  }
  return color;
}

/** Least squares by Gauss-Jordan elimination. Slight damping keeps the surface flat where it has no samples. */
function fitSurface(samples: readonly Sample[], termCount: number): Rgb[] {
  const rows = Array.from({ length: termCount }, (_, row) => {
    const sums = new Float64Array(termCount + 3);
    for (const { terms, color } of samples) {
      for (let column = 0; column < termCount; column++) sums[column] += terms[row] * terms[column];
      for (let channel = 0; channel < 3; channel++) sums[termCount + channel] += terms[row] * color[channel];
    }
    sums[row] += row === 0 ? 1e-9 : 1e-4 * samples.length + 1e-9;
    return sums;
  });
  rows.forEach((pivot, index) => {
    for (const row of rows) {
      const factor = row === pivot ? 0 : row[index] / pivot[index];
      for (let column = 0; column < row.length; column++) row[column] -= factor * pivot[column];
    }
  });
  return rows.map((row, index) => [0, 1, 2].map((channel) => row[termCount + channel] / row[index]) as Rgb);
}

function median(values: number[]): number {
  return values.sort((a, b) => a - b)[values.length >> 1] ?? 0;
}

/** Starts from the usual colour of the border and takes in all that fits a smooth surface. Null if that is no plain ground. */
export function findPaper({ width, height, data }: Bitmap): Paper | null {
  const termsOf = (x: number, y: number): number[] => termsAt((2 * x) / width - 1, (2 * y) / height - 1);
  const grid = { width: SAMPLES_ACROSS, height: SAMPLES_ACROSS };
  const samples: Sample[] = [];
  for (let index = 0; index < SAMPLES_ACROSS ** 2; index++) {
    const x = Math.round(((index % SAMPLES_ACROSS) * (width - 1)) / (SAMPLES_ACROSS - 1));
    const y = Math.round((Math.floor(index / SAMPLES_ACROSS) * (height - 1)) / (SAMPLES_ACROSS - 1));
    const [red, green, blue, alpha] = data.subarray((y * width + x) * 4);
    if (alpha >= 128)
      samples.push({ terms: termsOf(x, y), color: [red, green, blue], onBorder: isOnBorder(grid, index) });
  }
  const border = samples.filter(({ onBorder }) => onBorder);
  let weights = [[0, 1, 2].map((channel) => median(border.map(({ color }) => color[channel]))) as Rgb];
  const misfit = ({ terms, color }: Sample): number => difference(...color, evaluate(weights, terms));
  let grain = FIRST_TOLERANCE;
  for (let round = 0; round < ROUNDS; round++) {
    // The border alone settles the light at first, so that a pale figure cannot draw the surface to itself.
    const fitting = (round < 2 ? border : samples).filter((sample) => misfit(sample) < grain);
    weights = fitSurface(fitting, round < 2 ? 3 : 10);
    grain = Math.max(LEAST_GRAIN, GRAIN_FACTOR * median(fitting.map(misfit)));
  }
  const plain = border.filter((sample) => misfit(sample) < grain).length;
  if (grain > MOST_GRAIN || plain < LEAST_BORDER_SHARE * 4 * (SAMPLES_ACROSS - 1)) return null;
  return { colorAt: (x, y) => evaluate(weights, termsOf(x, y)), grain };
}
