import { bleed, LOSSY_REACH } from '../image/bleed.ts';
import { drawFrame, type Rendering, writtenSize } from './rendering.ts';

/** The shares of red and blue in luma, by ITU-R BT.709. */
const RED = 0.2126;
const BLUE = 0.0722;

export function hasAlpha({ scene }: Rendering): boolean {
  return scene.background === null;
}

/**
 * A frame as both video encoders take it: planes of Y, Cb, Cr and perhaps alpha, 4:2:0, BT.709 in the limited range.
 * Left to convert RGB, an encoder picks a matrix of its own and may not say which. An odd side repeats its last pixels.
 */
export function drawVideoFrame(rendering: Rendering, frame: number): Uint8Array<ArrayBuffer> {
  const bitmap = drawFrame(rendering, frame);
  const transparent = hasAlpha(rendering);
  if (transparent) bleed(bitmap, LOSSY_REACH);
  const { data } = bitmap;
  const { width, height } = writtenSize(rendering);
  const area = width * height;
  const planes = new Uint8Array(area * (transparent ? 2.5 : 1.5));
  for (let top = 0, square = 0; top < height; top += 2) {
    for (let left = 0; left < width; left += 2, square++) {
      let blueness = 0;
      let redness = 0;
      let weights = 0;
      for (let corner = 0; corner < 4; corner++) {
        const x = left + (corner & 1);
        const y = top + (corner >> 1);
        const at = 4 * (Math.min(y, bitmap.height - 1) * bitmap.width + Math.min(x, bitmap.width - 1));
        const luma = RED * data[at] + (1 - RED - BLUE) * data[at + 1] + BLUE * data[at + 2];
        const weight = data[at + 3] + 1;
        planes[y * width + x] = 16.5 + (219 / 255) * luma;
        if (transparent) planes[1.5 * area + y * width + x] = data[at + 3];
        blueness += weight * (data[at + 2] - luma);
        redness += weight * (data[at] - luma);
        weights += weight;
      }
      planes[area + square] = 128.5 + ((112 / 255 / (1 - BLUE)) * blueness) / weights;
      planes[1.25 * area + square] = 128.5 + ((112 / 255 / (1 - RED)) * redness) / weights;
    }
  }
  return planes;
}
