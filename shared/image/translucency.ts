import type { Bitmap } from './bitmap.ts';

/** An antialiased rim is narrower than twice this. */
const REACH = 2;
const LEAST_AREA = 16;

/** Whether a picture is see-through over an area, and not just along its rim. A `step` looks at fewer pixels. */
export function isTranslucentInside({ width, height, data }: Bitmap, step = 1): boolean {
  const translucent = (pixel: number): boolean => data[pixel * 4 + 3] >= 16 && data[pixel * 4 + 3] < 240;
  const around = [-REACH, REACH, -REACH * width, REACH * width];
  let area = 0;
  for (let y = REACH; y < height - REACH; y += step) {
    for (let pixel = y * width + REACH; pixel < (y + 1) * width - REACH; pixel += step) {
      if (translucent(pixel) && around.every((offset) => translucent(pixel + offset))) area++;
    }
  }
  return area >= LEAST_AREA;
}
