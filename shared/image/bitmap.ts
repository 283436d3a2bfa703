import type { Size } from '../geometry/vector.ts';

/** Pixels as files hold them: 8-bit sRGB RGBA with straight alpha, row by row. */
export interface Bitmap extends Size {
  data: Uint8Array;
}

/** Pixels being composited: RGB from 0 to 255, premultiplied by an alpha from 0 to 1. */
export interface Surface extends Size {
  data: Float32Array;
}

export type Rgb = [red: number, green: number, blue: number];

export function createBitmap(width: number, height: number): Bitmap {
  return { width, height, data: new Uint8Array(width * height * 4) };
}

export function createSurface(width: number, height: number, background: Rgb | null = null): Surface {
  const data = new Float32Array(width * height * 4);
  if (background) {
    data.set([...background, 1]);
    for (let filled = 4; filled < data.length; filled *= 2) data.copyWithin(filled, 0, filled);
  }
  return { width, height, data };
}

export function toBitmap({ width, height, data }: Surface): Bitmap {
  const bytes = new Uint8Array(data.length);
  for (let at = 0; at < data.length; at += 4) {
    const alpha = data[at + 3];
    if (alpha < 0.5 / 255) continue;
    const straighten = 1 / alpha;
    bytes[at] = data[at] * straighten + 0.5;
    bytes[at + 1] = data[at + 1] * straighten + 0.5;
    bytes[at + 2] = data[at + 2] * straighten + 0.5;
    bytes[at + 3] = alpha * 255 + 0.5;
  }
  return { width, height, data: bytes };
}
