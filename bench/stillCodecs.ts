import startVips from 'wasm-vips';
import type { Bitmap } from '../shared/image/bitmap.ts';
import { psnr } from '../shared/image/psnr.ts';

/** Its own copy of libvips, since the product's does not load the AVIF codec. */
const vips = await startVips({ dynamicLibraries: ['vips-heif.wasm'] });
vips.concurrency(1);
vips.Cache.max(0);

export const stillCodecs = {
  JPEG: '.jpg[optimize_coding,keep=none,Q=',
  WebP: '.webp[keep=none,Q=',
  AVIF: '.avif[effort=2,keep=none,Q=',
};

/** The picture is laid over white first, so that the codec spends nothing on alpha. */
export function encodeStill({ data, width, height }: Bitmap, codec: string, quality: number): Uint8Array {
  const image = vips.Image.newFromMemory(data, width, height, 4, vips.BandFormat.uchar);
  const tagged = image.copy({ interpretation: 'srgb' });
  const flat = tagged.flatten({ background: [255, 255, 255] });
  const bytes = flat.writeToBuffer(`${codec}${quality}]`);
  for (const handle of [image, tagged, flat]) handle.delete();
  return bytes;
}

export function decodeStill(bytes: Uint8Array): Bitmap {
  const image = vips.Image.newFromBuffer(bytes);
  const opaque = image.bandjoin(255);
  const bitmap = { width: image.width, height: image.height, data: opaque.writeToMemory() as Uint8Array };
  for (const handle of [image, opaque]) handle.delete();
  return bitmap;
}

/** Interpolated between the two qualities either side of `size`. Null if the codec cannot go so low. */
export function psnrAtSize(picture: Bitmap, codec: string, size: number): number | null {
  const files = new Map<number, Uint8Array>();
  const fileAt = (quality: number): Uint8Array => {
    if (!files.has(quality)) files.set(quality, encodeStill(picture, codec, quality));
    return files.get(quality) as Uint8Array;
  };
  let [low, high] = [1, 64];
  if (fileAt(low).length > size) return null;
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (fileAt(middle).length > size) high = middle;
    else low = middle;
  }
  const [worse, better] = [low, high].map((quality) => psnr(picture, decodeStill(fileAt(quality))));
  return worse + ((better - worse) * (size - fileAt(low).length)) / (fileAt(high).length - fileAt(low).length);
}
