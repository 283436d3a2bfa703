import type { Bitmap } from '../../../shared/image/bitmap.ts';
import { toImage, withVips } from './vips.ts';

/** Lossy in colour and exact in alpha. */
export function encodeWebp(bitmap: Bitmap): Promise<Uint8Array> {
  return withVips((vips) => toImage(vips, bitmap).webpsaveBuffer({ Q: 85, smart_subsample: true, keep: 'none' }));
}
