import { type Bitmap, createSurface, type Surface, toBitmap } from '../image/bitmap.ts';
import type { DrawItem, DrawList } from '../runtime/drawList.ts';
import { synthesize } from '../texture/synthesize/synthesize.ts';

/** Paints an item that is not synthesized. */
export type MeshPainter = (surface: Surface, item: DrawItem) => void;

/** The playback of 3.1.8, and the truth that the GPU painter is held to. */
export function paintExact({ width, height, background, items }: DrawList, paintMesh: MeshPainter | null): Bitmap {
  const surface = createSurface(width, height, background);
  for (const item of items) {
    if (item.paint?.kind === 'primitives') synthesize(item.paint.texture, item.placement, surface, item.opacity);
    else paintMesh?.(surface, item);
  }
  return toBitmap(surface);
}
