import type { Size } from '../geometry/vector.ts';
import type { Bitmap } from '../image/bitmap.ts';

/** Brightness from 0 to 255. The value of pixel (0, 0) lies at (0.5, 0.5), as everywhere in Sinew. */
export interface Luma extends Size {
  data: Float32Array;
}

/** The shortest side of a pyramid's top level. */
const smallestSide = 24;

/** Transparent pixels count as mid-grey, against which light and dark art both show. */
function toLuma({ width, height, data }: Bitmap): Luma {
  const luma = new Float32Array(width * height);
  for (let pixel = 0, at = 0; pixel < luma.length; pixel++, at += 4) {
    const brightness = 0.299 * data[at] + 0.587 * data[at + 1] + 0.114 * data[at + 2];
    luma[pixel] = 128 + (brightness - 128) * data[at + 3] * (1 / 255);
  }
  return { width, height, data: luma };
}

/** Halves the rows with the filter 1 3 3 1 and transposes, so that doing it twice halves the picture. */
function halveAndTranspose({ width, height, data }: Luma): Luma {
  const halfWidth = width >> 1;
  const out = new Float32Array(halfWidth * height);
  for (let y = 0, row = 0; y < height; y++, row += width) {
    for (let x = 0; x < halfWidth; x++) {
      const outer = data[row + Math.max(2 * x - 1, 0)] + data[row + Math.min(2 * x + 2, width - 1)];
      out[x * height + y] = (outer + 3 * (data[row + 2 * x] + data[row + 2 * x + 1])) / 8;
    }
  }
  return { width: height, height: halfWidth, data: out };
}

/** From full size down, each level half the one before. */
export function lumaPyramid(picture: Bitmap): Luma[] {
  const levels = [toLuma(picture)];
  for (let top = levels[0]; Math.min(top.width, top.height) >= 2 * smallestSide; levels.push(top)) {
    top = halveAndTranspose(halveAndTranspose(top));
  }
  return levels;
}

/** Bilinear, and NaN outside the picture, where nothing is known. */
export function sample({ width, height, data }: Luma, x: number, y: number): number {
  const u = x - 0.5;
  const v = y - 0.5;
  if (!(u >= 0 && v >= 0 && u < width - 1 && v < height - 1)) return Number.NaN;
  const column = u | 0;
  const row = v | 0;
  const at = row * width + column;
  const upper = data[at] + (u - column) * (data[at + 1] - data[at]);
  const lower = data[at + width] + (u - column) * (data[at + width + 1] - data[at + width]);
  return upper + (v - row) * (lower - upper);
}

/** A square of `side` samples a pixel apart, row by row from (x, y). */
export function sampleSquare(luma: Luma, x: number, y: number, side: number, out: Float32Array): void {
  const { width, height, data } = luma;
  if (!(x >= 0.5 && y >= 0.5 && x + side < width && y + side < height)) {
    for (let at = 0; at < side * side; at++) out[at] = sample(luma, x + (at % side), y + Math.floor(at / side));
    return;
  }
  const left = (x - 0.5) | 0;
  const top = (y - 0.5) | 0;
  const across = x - 0.5 - left;
  const down = y - 0.5 - top;
  for (let row = 0, to = 0; row < side; row++) {
    let at = (top + row) * width + left;
    let before = data[at] + down * (data[at + width] - data[at]);
    for (let column = 0; column < side; column++) {
      at++;
      const after = data[at] + down * (data[at + width] - data[at]);
      out[to++] = before + across * (after - before);
      before = after;
    }
  }
}
