import type { Bitmap } from './bitmap.ts';

/**
 * Gives clear pixels the colour of the nearest one that shows, up to `reach` pixels away, in place. Whatever filters
 * or compresses colour apart from alpha would otherwise mix their black into the edge, as a dark halo.
 */
export function bleed({ width, height, data }: Bitmap, reach: number): void {
  const colored = new Uint8Array(width * height);
  for (let pixel = 0; pixel < colored.length; pixel++) colored[pixel] = data[4 * pixel + 3];
  if (!colored.includes(0)) return;
  let front: number[] = [];

  function spill(from: number, to: number): void {
    if (colored[to] !== 0) return;
    colored[to] = 1;
    for (let channel = 0; channel < 3; channel++) data[4 * to + channel] = data[4 * from + channel];
    front.push(to);
  }
  function spillAround(pixel: number): void {
    const x = pixel % width;
    if (x > 0) spill(pixel, pixel - 1);
    if (x < width - 1) spill(pixel, pixel + 1);
    if (pixel >= width) spill(pixel, pixel - width);
    if (pixel < colored.length - width) spill(pixel, pixel + width);
  }

  for (let pixel = 0; pixel < colored.length; pixel++) if (data[4 * pixel + 3] !== 0) spillAround(pixel);
  for (let step = 1; step < reach && front.length > 0; step++) {
    const reached = front;
    front = [];
    for (const pixel of reached) spillAround(pixel);
  }
}

/** Far enough that the ringing of a block coder, where colour ends, stays out of sight. */
export const LOSSY_REACH = 12;
