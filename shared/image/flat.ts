import type { Bitmap, Rgb } from './bitmap.ts';

/** A smaller picture costs little, flat or not. */
const LEAST_PIXELS = 2 ** 16;

/** Null unless the picture is large, opaque and of one colour. */
export function flatColorOf({ width, height, data }: Bitmap): Rgb | null {
  if (width * height < LEAST_PIXELS || data[3] < 255) return null;
  const pixels = new DataView(data.buffer, data.byteOffset, data.length);
  const first = pixels.getInt32(0);
  for (let at = 4; at < data.length; at += 4) if (pixels.getInt32(at) !== first) return null;
  return [data[0], data[1], data[2]];
}

/** A backdrop of one colour need not take tens of megabytes to a GPU or to another thread. */
export function shrunkIfFlat(picture: Bitmap): Bitmap {
  return flatColorOf(picture) ? { width: 1, height: 1, data: picture.data.slice(0, 4) } : picture;
}
