import type { Point, Rect } from '../../geometry/vector.ts';
import type { Bitmap } from '../../raster/bitmap.ts';

/** Pixels to be matched, on their rectangle of the actor. */
export interface Target extends Rect {
  /** Straight red, green and blue. */
  rgb: Float32Array;
  /** From 0 to 1, where 1 is the most opaque pixel: a stream has outlines but no alpha. */
  alpha: Float32Array;
}

/** The squared error of a pixel that is wrongly inside or outside the outline, over an unknown backdrop. */
export const OUTLINE_CONTRAST = 3 * 150 * 150;

export function targetOf({ width, height, data }: Bitmap, origin: Point): Target {
  const rgb = new Float32Array(width * height * 3);
  const alpha = new Float32Array(width * height);
  let mostOpaque = 1;
  for (let at = 3; at < data.length; at += 4) mostOpaque = Math.max(mostOpaque, data[at]);
  for (let pixel = 0; pixel < alpha.length; pixel++) {
    for (let channel = 0; channel < 3; channel++) rgb[pixel * 3 + channel] = data[pixel * 4 + channel];
    alpha[pixel] = data[pixel * 4 + 3] / mostOpaque;
  }
  return { x: origin.x, y: origin.y, width, height, rgb, alpha };
}

/** The index of the pixel at whole actor coordinates, or −1 outside. */
export function pixelOf(target: Rect, x: number, y: number): number {
  const column = x - target.x;
  const row = y - target.y;
  return column < 0 || row < 0 || column >= target.width || row >= target.height ? -1 : row * target.width + column;
}

export function squaredDistance(a: Float32Array, pixelA: number, b: Float32Array, pixelB: number): number {
  const red = a[pixelA * 3] - b[pixelB * 3];
  const green = a[pixelA * 3 + 1] - b[pixelB * 3 + 1];
  const blue = a[pixelA * 3 + 2] - b[pixelB * 3 + 2];
  return red * red + green * green + blue * blue;
}
