import type { Size } from '../geometry/vector.ts';
import { type Bitmap, createSurface, toBitmap } from './bitmap.ts';
import { drawTriangles } from './triangles.ts';

const twoTriangles = Uint32Array.of(0, 1, 2, 2, 1, 3);

export function resample(picture: Bitmap, size: Size): Bitmap {
  const corners = ({ width, height }: Size): Float64Array => Float64Array.of(0, 0, width, 0, 0, height, width, height);
  const surface = createSurface(size.width, size.height);
  drawTriangles(surface, picture, corners(picture), corners(size), twoTriangles, 1);
  return toBitmap(surface);
}
