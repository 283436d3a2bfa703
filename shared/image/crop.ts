import type { Rect } from '../geometry/vector.ts';
import { type Bitmap, createBitmap } from './bitmap.ts';

/** Around the pixels whose alpha is at least `leastAlpha`; null if there are none. */
export function visibleBounds({ width, height, data }: Bitmap, leastAlpha: number): Rect | null {
  let [left, top, right, bottom] = [width, height, 0, 0];
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      if (data[(y * width + x) * 4 + 3] < leastAlpha) continue;
      left = Math.min(left, x);
      right = Math.max(right, x + 1);
      top = Math.min(top, y);
      bottom = y + 1;
    }
  }
  return right > left ? { x: left, y: top, width: right - left, height: bottom - top } : null;
}

/** Clear pixels lose their colour, or each part would carry the whole picture into the file. */
export function crop({ width, data }: Bitmap, bounds: Rect): Bitmap {
  const cropped = createBitmap(bounds.width, bounds.height);
  for (let y = 0; y < bounds.height; y++) {
    const start = ((bounds.y + y) * width + bounds.x) * 4;
    cropped.data.set(data.subarray(start, start + bounds.width * 4), y * bounds.width * 4);
  }
  for (let at = 0; at < cropped.data.length; at += 4) {
    if (cropped.data[at + 3] === 0) cropped.data.fill(0, at, at + 3);
  }
  return cropped;
}
