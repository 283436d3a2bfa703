import { type Bitmap, createBitmap, createSurface, type Rgb, toBitmap } from '../../shared/image/bitmap.ts';
import { type Placement, restPlacement } from '../../shared/texture/placement.ts';
import type { Texture } from '../../shared/texture/primitives.ts';
import { synthesize } from '../../shared/texture/synthesize/synthesize.ts';

const SUBPIXELS = [0.125, 0.375, 0.625, 0.875];

/** An antialiased picture of a function that gives null where it is transparent. */
export function drawing(width: number, height: number, colorAt: (x: number, y: number) => Rgb | null): Bitmap {
  const bitmap = createBitmap(width, height);
  for (let pixel = 0; pixel < width * height; pixel++) {
    const colors = SUBPIXELS.flatMap((y) =>
      SUBPIXELS.map((x) => colorAt((pixel % width) + x, Math.floor(pixel / width) + y)),
    ).filter((color) => color !== null);
    const mean = [0, 1, 2].map((channel) =>
      Math.round(colors.reduce((sum, color) => sum + color[channel], 0) / colors.length),
    );
    bitmap.data.set([...mean, Math.round((255 * colors.length) / 16)], pixel * 4);
  }
  return bitmap;
}

export function synthesized(texture: Texture, placement: Placement = restPlacement(), size = placement.scale): Bitmap {
  const surface = createSurface(Math.round(texture.width * size), Math.round(texture.height * size));
  synthesize(texture, placement, surface);
  return toBitmap(surface);
}

export function pixelAt({ width, data }: Bitmap, x: number, y: number): number[] {
  const at = (Math.floor(y) * width + Math.floor(x)) * 4;
  return [...data.subarray(at, at + 4)];
}
