import { deflateSync } from 'node:zlib';
import type { Bitmap } from '../../../shared/image/bitmap.ts';
import { chunk, pngHeader, scanlines } from '../../../shared/image/png.ts';

export function wholePng(bitmap: Bitmap): Uint8Array {
  return Buffer.concat([pngHeader(bitmap), chunk('IDAT', deflateSync(scanlines(bitmap))), chunk('IEND')]);
}
