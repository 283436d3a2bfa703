import type { Bitmap } from './bitmap.ts';

/** RGB PSNR in dB of two pictures of one size, each laid over white. */
export function psnr(a: Bitmap, b: Bitmap): number {
  if (a.width !== b.width || a.height !== b.height) throw new RangeError('PSNR needs two pictures of one size');
  let squaredError = 0;
  for (let at = 0; at < a.data.length; at += 4) {
    for (let channel = at; channel < at + 3; channel++) {
      const difference = ((a.data[channel] - 255) * a.data[at + 3] - (b.data[channel] - 255) * b.data[at + 3]) / 255;
      squaredError += difference * difference;
    }
  }
  return 10 * Math.log10((255 * 255 * 3 * a.width * a.height) / squaredError);
}
