import type { Rect, Size } from '../geometry/vector.ts';
import type { Bitmap } from '../image/bitmap.ts';
import { crop } from '../image/crop.ts';
import { CLEAR } from './palette.ts';

/* An animation holds its first frame whole, and of each later one only the rectangle that has changed. */

export interface Patch extends Rect {
  /** Row by row: RGBA, or numbers of a palette. */
  data: Uint8Array;
}

export interface GifPatch extends Patch {
  /** Its rectangle is cleared before the next frame is drawn. */
  wiped: boolean;
}

/** A frame cannot be empty, and leaving it out would change the count of frames. */
const ONE_PIXEL: Rect = { x: 0, y: 0, width: 1, height: 1 };

function boundsWhere({ width, height }: Size, test: (pixel: number) => boolean): Rect | null {
  let [left, top, right, bottom] = [width, height, 0, 0];
  for (let y = 0; y < height; y++) {
    let first = 0;
    while (first < width && !test(y * width + first)) first++;
    if (first === width) continue;
    let end = width;
    while (end > right && !test(y * width + end - 1)) end--;
    [left, top, right, bottom] = [Math.min(left, first), Math.min(top, y), end, y + 1];
  }
  return bottom > 0 ? { x: left, y: top, width: right - left, height: bottom - top } : null;
}

function changeBetween(before: Bitmap, after: Bitmap): Rect {
  const [old, fresh] = [before, after].map(({ data }) => new Int32Array(data.buffer, data.byteOffset, data.length / 4));
  return boundsWhere(after, (pixel) => old[pixel] !== fresh[pixel]) ?? ONE_PIXEL;
}

/** Out to whole blocks, and by at least half of one. */
function widened({ x, y, width, height }: Rect, block: number, limit: Size): Rect {
  const start = (at: number): number => Math.max(0, Math.floor((at - (block >> 1)) / block) * block);
  const end = (at: number, most: number): number => Math.min(most, Math.ceil((at + (block >> 1)) / block) * block);
  return {
    x: start(x),
    y: start(y),
    width: end(x + width, limit.width) - start(x),
    height: end(y + height, limit.height) - start(y),
  };
}

/**
 * Patches that replace what lies under them, alpha included. A lossy coder gives the side of its `block`: its errors
 * reach that far round whatever moves, and would otherwise stay behind as a trail.
 */
export async function* patchesOf(frames: AsyncIterable<Bitmap>, block = 1): AsyncGenerator<Patch> {
  let before: Bitmap | undefined;
  for await (const frame of frames) {
    const rect = before && widened(changeBetween(before, frame), block, frame);
    yield rect ? { ...rect, ...crop(frame, rect) } : { x: 0, y: 0, ...frame };
    before = frame;
  }
}

/**
 * In a GIF a clear pixel shows what was there before. So pixels that stay the same are written as clear, and one that
 * is to turn clear must be wiped with the frame before it, whose rectangle grows to take it in.
 */
export async function* gifPatchesOf(frames: AsyncIterable<Uint8Array>, size: Size): AsyncGenerator<GifPatch> {
  const screen = new Uint8Array(size.width * size.height).fill(CLEAR);
  let first: Uint8Array | undefined;
  let current: Uint8Array | undefined;

  function show(frame: Uint8Array, next: Uint8Array): GifPatch {
    const vanishes = (pixel: number): boolean => next[pixel] === CLEAR && frame[pixel] !== CLEAR;
    const wiped = boundsWhere(size, vanishes) !== null;
    const rect =
      frame === first
        ? { x: 0, y: 0, width: size.width, height: size.height }
        : (boundsWhere(size, (pixel) => frame[pixel] !== screen[pixel] || vanishes(pixel)) ?? ONE_PIXEL);
    const data = new Uint8Array(rect.width * rect.height);
    for (let y = 0, at = 0; y < rect.height; y++) {
      for (let x = 0, pixel = (rect.y + y) * size.width + rect.x; x < rect.width; x++, pixel++) {
        data[at++] = frame[pixel] === screen[pixel] ? CLEAR : frame[pixel];
        screen[pixel] = wiped ? CLEAR : frame[pixel];
      }
    }
    return { ...rect, data, wiped };
  }

  for await (const next of frames) {
    if (current) yield show(current, next);
    first ??= next;
    current = next;
  }
  // Not every viewer clears the screen when the loop starts again.
  if (current && first) yield show(current, first);
}
