import type { Rgb } from '../image/bitmap.ts';

/** A colour of 3.1.2.12. Cr and Cb are signed; fitted colours may lie somewhat outside the RGB cube. */
export type Color = [y: number, cr: number, cb: number];

export function toRgb([y, cr, cb]: Color): Rgb {
  return [y + 1.402 * cr, y - 0.34414 * cb - 0.71414 * cr, y + 1.772 * cb];
}

export function fromRgb([red, green, blue]: Rgb): Color {
  const y = 0.299 * red + 0.587 * green + 0.114 * blue;
  return [y, (red - y) / 1.402, (blue - y) / 1.772];
}

export function lerpColor(from: Color, to: Color, t: number): Color {
  return [from[0] + (to[0] - from[0]) * t, from[1] + (to[1] - from[1]) * t, from[2] + (to[2] - from[2]) * t];
}
