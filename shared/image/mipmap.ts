import { type Bitmap, createBitmap } from './bitmap.ts';

const halves = new WeakMap<Bitmap, Bitmap>();

/** Colours are weighted by alpha, so that nothing hidden under transparent pixels shows. */
function halve({ width, height, data }: Bitmap): Bitmap {
  const half = createBitmap(Math.ceil(width / 2), Math.ceil(height / 2));
  for (let y = 0, to = 0; y < height; y += 2) {
    const down = y + 1 < height ? 4 * width : 0;
    for (let x = 0; x < width; x += 2, to += 4) {
      const a = 4 * (y * width + x);
      const b = x + 1 < width ? a + 4 : a;
      const c = a + down;
      const d = b + down;
      const alpha = data[a + 3] + data[b + 3] + data[c + 3] + data[d + 3];
      if (alpha === 0) continue;
      for (let channel = 0; channel < 3; channel++) {
        const upper = data[a + channel] * data[a + 3] + data[b + channel] * data[b + 3];
        const lower = data[c + channel] * data[c + 3] + data[d + channel] * data[d + 3];
        half.data[to + channel] = (upper + lower) / alpha + 0.5;
      }
      half.data[to + 3] = (alpha + 2) >> 2;
    }
  }
  return half;
}

/** The picture halved `level` times. Results are kept for as long as the picture, which must not change. */
export function mipmap(picture: Bitmap, level: number): Bitmap {
  if (level === 0) return picture;
  const half = halves.get(picture) ?? halve(picture);
  halves.set(picture, half);
  return mipmap(half, level - 1);
}
