import { InputError } from '../errors.ts';
import type { Size } from '../geometry/vector.ts';

/** What a picture or a file of layered art may declare. Each is checked before any pixel is decoded. */
const artLimits = {
  side: 100_000,
  /** Of a picture, a canvas or one layer: a gigabyte as RGBA, and more than a phone's 200 megapixels. */
  pixels: 2 ** 28,
  /** Of all layers together. */
  totalPixels: 2 ** 31,
  /** Layers and groups, as many as Photoshop allows. */
  layers: 8000,
  /** Groups within groups. */
  nesting: 64,
} as const;

/** No compression that these formats use gives more bytes for one than deflate. */
export const DEFLATE_RATIO = 1032;

export function isTooLarge({ width, height }: Size): boolean {
  return Math.max(width, height) > artLimits.side || width * height > artLimits.pixels;
}

export function checkSize(size: Size): void {
  if (!isTooLarge(size)) return;
  const limit = `${Math.floor(artLimits.pixels / 1e6)} megapixels, and ${artLimits.side} pixels a side`;
  throw new InputError(`at ${describeSize(size)} pixels it is too large to read: the limit is ${limit}`);
}

/** `sizeOf` gives what a layer declares. One that is too large by itself is skipped later, and so does not count. */
export function checkLayers<Item>(
  top: readonly Item[],
  childrenOf: (item: Item) => readonly Item[] | undefined,
  sizeOf: (item: Item) => Size | undefined,
): void {
  let [count, pixels] = [0, 0];
  for (let depth = 0, level = top; level.length > 0; depth++, level = level.flatMap((item) => childrenOf(item) ?? [])) {
    if (depth > artLimits.nesting) throw new InputError(`its groups are nested more than ${artLimits.nesting} deep`);
    count += level.length;
    if (count > artLimits.layers) throw new InputError(`it has more than ${artLimits.layers} layers and groups`);
    for (const size of level.map(sizeOf)) pixels += size && !isTooLarge(size) ? size.width * size.height : 0;
  }
  if (pixels > artLimits.totalPixels) {
    throw new InputError(`its layers have more than ${Math.floor(artLimits.totalPixels / 1e6)} megapixels together`);
  }
}

export function describeSize({ width, height }: Size): string {
  return `${Math.round(width)}×${Math.round(height)}`;
}
