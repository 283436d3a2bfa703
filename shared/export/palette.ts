import type { Bitmap, Rgb } from '../image/bitmap.ts';

/*
 * One palette serves all frames of a GIF, and the dither is a fixed pattern. So a pixel that keeps its colour keeps
 * its number: nothing flickers, and what stands still costs no bytes.
 */

/** The number of a transparent pixel. The colours of a palette are numbered from 1. */
export const CLEAR = 0;
const MOST_COLORS = 255;
const REFINEMENTS = 3;
/** With a matte, fainter pixels are dropped: they would be all but the matte itself. */
const LEAST_MATTED_ALPHA = 16;
/** A colour within this squared distance of the palette is not dithered. */
const NEAR_ENOUGH = 6;
const BAYER = [0, 8, 2, 10, 12, 4, 14, 6, 3, 11, 1, 9, 15, 7, 13, 5];

/** For each cell of colours that occurs, five numbers: the cell, its pixels, and their sums of red, green and blue. */
export type Tally = Float64Array;

/** Sums pixels in cells of 6 bits a channel. */
export class Census {
  readonly #cells = new Float64Array(4 * 2 ** 18);

  addPixels({ data }: Bitmap): void {
    for (let at = 0; at < data.length; at += 4) {
      if (data[at + 3] === 0) continue;
      const cell = 4 * (((data[at] >> 2) << 12) | ((data[at + 1] >> 2) << 6) | (data[at + 2] >> 2));
      this.#cells[cell]++;
      for (let channel = 0; channel < 3; channel++) this.#cells[cell + 1 + channel] += data[at + channel];
    }
  }

  addTally(tally: Tally): void {
    for (let at = 0; at < tally.length; at += 5) {
      for (let sum = 0; sum < 4; sum++) this.#cells[4 * tally[at] + sum] += tally[at + 1 + sum];
    }
  }

  /** Leaves the census empty. */
  take(): Tally {
    const cells = this.#cells;
    const tally: number[] = [];
    for (let at = 0; at < cells.length; at += 4) {
      if (cells[at] === 0) continue;
      tally.push(at / 4, cells[at], cells[at + 1], cells[at + 2], cells[at + 3]);
      cells.fill(0, at, at + 4);
    }
    return Float64Array.from(tally);
  }
}

/** Makes every pixel opaque or clear, in place. Without a matte, an edge keeps its own colour and so has no halo. */
export function hardenAlpha({ data }: Bitmap, matte: Rgb | undefined): void {
  const least = matte ? LEAST_MATTED_ALPHA : 128;
  for (let at = 0; at < data.length; at += 4) {
    const alpha = data[at + 3];
    if (alpha === 0 || alpha === 255) continue;
    data[at + 3] = alpha < least ? 0 : 255;
    for (let channel = 0; matte && channel < 3; channel++) {
      data[at + channel] = (data[at + channel] * alpha + matte[channel] * (255 - alpha)) / 255 + 0.5;
    }
  }
}

/** Finds the nearest of some colours. They are sorted by brightness, which bounds the distance from below. */
class ColorSearch {
  readonly #colors: Rgb[];
  readonly #order: number[];
  readonly #sums: number[];

  constructor(colors: Rgb[]) {
    const sums = colors.map(([red, green, blue]) => red + green + blue);
    this.#colors = colors;
    this.#order = [...colors.keys()].sort((a, b) => sums[a] - sums[b]);
    this.#sums = this.#order.map((index) => sums[index]);
  }

  nearest(red: number, green: number, blue: number): number {
    const sums = this.#sums;
    const sum = red + green + blue;
    let start = 0;
    for (let step = 128; step > 0; step >>= 1)
      if (start + step < sums.length && sums[start + step] <= sum) start += step;
    let nearest = 0;
    let least = Infinity;
    for (let way = -1; way <= 1; way += 2) {
      for (let at = way < 0 ? start : start + 1; at >= 0 && at < sums.length; at += way) {
        if ((sums[at] - sum) ** 2 >= 3 * least) break;
        const color = this.#colors[this.#order[at]];
        const distance = (color[0] - red) ** 2 + (color[1] - green) ** 2 + (color[2] - blue) ** 2;
        if (distance >= least) continue;
        least = distance;
        nearest = this.#order[at];
      }
    }
    return nearest;
  }
}

interface Swatch {
  color: Rgb;
  weight: number;
}

interface Cluster {
  swatches: Swatch[];
  mean: Rgb;
  /** The channel in which they differ most, and their squared error in it. */
  channel: number;
  error: number;
}

function clusterOf(swatches: Swatch[]): Cluster {
  const total = (of: (color: Rgb) => number): number =>
    swatches.reduce((sum, { color, weight }) => sum + weight * of(color), 0);
  const pixels = total(() => 1);
  const mean = [0, 1, 2].map((channel) => total((color) => color[channel]) / pixels) as Rgb;
  const errors = mean.map((middle, channel) => total((color) => (color[channel] - middle) ** 2));
  const error = Math.max(...errors);
  return { swatches, mean, channel: errors.indexOf(error), error: swatches.length > 1 ? error : 0 };
}

/** Halves the cluster of the largest error until there are enough, and then settles them by Lloyd's method. */
export function choosePalette(tally: Tally): Rgb[] {
  const swatches = Array.from({ length: tally.length / 5 }, (_, cell): Swatch => {
    const [weight, red, green, blue] = tally.subarray(5 * cell + 1, 5 * cell + 5);
    return { color: [red / weight, green / weight, blue / weight], weight };
  });
  if (swatches.length === 0) return [];
  let clusters = [clusterOf(swatches)];
  while (clusters.length < MOST_COLORS) {
    const worst = clusters.reduce((most, cluster) => (cluster.error > most.error ? cluster : most));
    if (worst.error === 0) break;
    const isLow = ({ color }: Swatch): boolean => color[worst.channel] < worst.mean[worst.channel];
    const halves = [worst.swatches.filter(isLow), worst.swatches.filter((swatch) => !isLow(swatch))];
    clusters.splice(clusters.indexOf(worst), 1, ...halves.map(clusterOf));
  }
  for (let round = 0; round < REFINEMENTS; round++) {
    const search = new ColorSearch(clusters.map(({ mean }) => mean));
    const members = clusters.map((): Swatch[] => []);
    for (const swatch of swatches) members[search.nearest(...swatch.color)].push(swatch);
    clusters = members.filter(({ length }) => length > 0).map(clusterOf);
  }
  return clusters.map(({ mean }) => mean.map(Math.round) as Rgb);
}

/** Three bytes: the nearest colour, one that lies beyond on the other side, and how many pixels in 16 take that. */
function mixFor(color: Rgb, palette: Rgb[], search: ColorSearch): number {
  const nearest = search.nearest(color[0], color[1], color[2]);
  const from = palette[nearest];
  const [red, green, blue] = [color[0] - from[0], color[1] - from[1], color[2] - from[2]];
  if (red * red + green * green + blue * blue <= NEAR_ENOUGH) return nearest;
  const other = search.nearest(color[0] + 2 * red, color[1] + 2 * green, color[2] + 2 * blue);
  if (other === nearest) return nearest;
  const to = palette[other];
  const way = [to[0] - from[0], to[1] - from[1], to[2] - from[2]];
  const share = (red * way[0] + green * way[1] + blue * way[2]) / (way[0] ** 2 + way[1] ** 2 + way[2] ** 2);
  return nearest | (other << 8) | (Math.round(16 * share) << 16);
}

/** A number for each pixel of a frame whose alpha has been hardened. */
export function toIndices({ width, height, data }: Bitmap, palette: Rgb[]): Uint8Array {
  const search = new ColorSearch(palette);
  const indices = new Uint8Array(width * height).fill(CLEAR);
  const knownColors = new Int32Array(2 ** 16).fill(-1);
  const knownMixes = new Int32Array(2 ** 16);
  for (let y = 0, pixel = 0; y < height; y++) {
    for (let x = 0; x < width; x++, pixel++) {
      const at = 4 * pixel;
      if (data[at + 3] === 0) continue;
      const color = (data[at] << 16) | (data[at + 1] << 8) | data[at + 2];
      const slot = Math.imul(color, 0x9e3779b1) >>> 16;
      if (knownColors[slot] !== color) {
        knownColors[slot] = color;
        knownMixes[slot] = mixFor([data[at], data[at + 1], data[at + 2]], palette, search);
      }
      const mix = knownMixes[slot];
      indices[pixel] = 1 + ((BAYER[4 * (y & 3) + (x & 3)] < mix >> 16 ? mix >> 8 : mix) & 0xff);
    }
  }
  return indices;
}
