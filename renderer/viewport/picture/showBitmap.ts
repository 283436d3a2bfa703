import type { Bitmap } from '../../../shared/image/bitmap.ts';

export function showBitmap(canvas: HTMLCanvasElement, { width, height, data }: Bitmap): void {
  Object.assign(canvas, { width, height });
  const pixels = new ImageData(new Uint8ClampedArray(data.buffer as ArrayBuffer), width, height);
  canvas.getContext('2d')?.putImageData(pixels, 0, 0);
}
