import type { LayerUpdate } from '../bridge.ts';
import { InputError } from '../errors.ts';
import { clamp, lerp, type Point, type Rect, type Size } from '../geometry/vector.ts';
import type { Bitmap } from '../raster/bitmap.ts';
import { crop, visibleBounds } from '../raster/crop.ts';
import { newId, pictureId } from './create.ts';
import type { Layer, Pictures } from './document.ts';

/** How far the remainder reaches under the piece, in pixels. Two antialiased rims that only meet leave a hairline. */
const OVERLAP = 2;
const SCANLINES_PER_PIXEL = 4;
/** Fainter pixels are strays, which must not stretch a layer's bounds. */
const LEAST_ALPHA = 8;
/** From here on, a second layer underneath does not show. */
const OPAQUE = 250;

/** Where a scanline meets the outline, from the left, with the way that the outline runs there. */
function crossings(outline: readonly Point[], y: number): { x: number; winding: number }[] {
  const found = outline.flatMap((from, index) => {
    const to = outline[(index + 1) % outline.length];
    if (from.y <= y === to.y <= y) return [];
    return [{ x: lerp(from.x, to.x, (y - from.y) / (to.y - from.y)), winding: Math.sign(to.y - from.y) }];
  });
  return found.sort((a, b) => a.x - b.x);
}

/** How much of each pixel lies inside. By the non-zero rule, since a lasso often overlaps its own start. */
function coverage(outline: readonly Point[], { x: left, y: top, width, height }: Rect): Float32Array {
  const covered = new Float32Array(width * height);
  for (let scanline = 0; scanline < height * SCANLINES_PER_PIXEL; scanline++) {
    const row = Math.floor(scanline / SCANLINES_PER_PIXEL) * width;
    let winding = 0;
    let from = 0;
    for (const crossing of crossings(outline, top + (scanline + 0.5) / SCANLINES_PER_PIXEL)) {
      const to = clamp(crossing.x - left, 0, width);
      for (let x = Math.floor(from); winding !== 0 && x < to; x++) {
        covered[row + x] += (Math.min(to, x + 1) - Math.max(from, x)) / SCANLINES_PER_PIXEL;
      }
      winding += crossing.winding;
      from = to;
    }
  }
  return covered;
}

function someNear({ width, height }: Size, pixel: number, test: (pixel: number) => boolean): boolean {
  const column = pixel % width;
  const row = (pixel - column) / width;
  for (let y = Math.max(row - OVERLAP, 0); y <= Math.min(row + OVERLAP, height - 1); y++) {
    for (let x = Math.max(column - OVERLAP, 0); x <= Math.min(column + OVERLAP, width - 1); x++) {
      if (test(y * width + x)) return true;
    }
  }
  return false;
}

/** The piece laid over the remainder gives the picture again, also where it is translucent. */
function split(picture: Bitmap, covered: Float32Array): { remainder: Bitmap; piece: Bitmap } {
  const remainder = { ...picture, data: picture.data.slice() };
  const piece = { ...picture, data: picture.data.slice() };
  const stays = (pixel: number): boolean => covered[pixel] < 0.5 && picture.data[pixel * 4 + 3] >= 128;
  covered.forEach((share, pixel) => {
    const at = pixel * 4 + 3;
    const alpha = picture.data[at];
    const lifted = Math.round(alpha * share);
    piece.data[at] = lifted;
    if (lifted === 0 || (alpha >= OPAQUE && someNear(picture, pixel, stays))) return;
    remainder.data[at] = lifted === 255 ? 0 : Math.round((255 * (alpha - lifted)) / (255 - lifted));
  });
  return { remainder, piece };
}

/**
 * Lifts what lies inside `outline`, in the actor's pixels, off a layer. Gives the remainder, which keeps the
 * layer's id and mesh, and then the piece, to be drawn just above it. Neither is vectorized yet.
 */
export function cutLayer(layer: Layer, outline: readonly Point[], pictures: Pictures): LayerUpdate {
  const { source } = layer;
  if (!source || !Object.hasOwn(pictures, source.picture)) {
    throw new InputError(`Layer "${layer.name}" has no picture to cut.`);
  }
  const { remainder, piece } = split(pictures[source.picture], coverage(outline, source));
  const made: Pictures = {};
  const toLayer = (base: Layer, part: Bitmap, ifEmpty: string): Layer => {
    const bounds = visibleBounds(part, LEAST_ALPHA);
    if (!bounds) throw new InputError(`The outline holds ${ifEmpty} of layer "${layer.name}".`);
    const bitmap = crop(part, bounds);
    const picture = pictureId(bitmap);
    made[picture] = bitmap;
    return { ...base, texture: null, source: { ...bounds, x: source.x + bounds.x, y: source.y + bounds.y, picture } };
  };
  const lifted = toLayer(
    { ...layer, id: newId(), name: `${layer.name} piece`, mesh: null, weights: null },
    piece,
    'nothing',
  );
  return { layers: [toLayer(layer, remainder, 'all'), lifted], pictures: made };
}
