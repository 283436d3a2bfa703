import { type Bitmap, createBitmap } from '../../shared/image/bitmap.ts';

export function paint(width: number, height: number, color: (x: number, y: number) => number[]) {
  const bitmap = createBitmap(width, height);
  for (let y = 0; y < height; y++) for (let x = 0; x < width; x++) bitmap.data.set(color(x, y), (y * width + x) * 4);
  return bitmap;
}

export function pixel({ width, data }: Bitmap, x: number, y: number) {
  return [...data.subarray((y * width + x) * 4, (y * width + x + 1) * 4)];
}

/** A disc, red on the left and blue on the right, on nothing. Its sides are odd. */
export function badge(alpha = 255) {
  return paint(65, 49, (x, y) => {
    const cover = Math.round(alpha * Math.min(1, Math.max(0, 20.5 - Math.hypot(x - 32, y - 24))));
    return cover === 0 ? [0, 0, 0, 0] : [...(x < 32 ? [220, 40, 40] : [30, 80, 200]), cover];
  });
}
