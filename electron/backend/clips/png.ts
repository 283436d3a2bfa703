import { crc32, deflateSync } from 'node:zlib';
import type { Size } from '../../../shared/geometry/vector.ts';
import type { Bitmap } from '../../../shared/raster/bitmap.ts';

/* PNG piece by piece (ISO/IEC 15948), for animations and sheets that are never in memory whole. */

const SIGNATURE = Uint8Array.of(0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a);
const PAETH = 4;

export function words(...values: number[]): Buffer {
  const bytes = Buffer.alloc(4 * values.length);
  for (const [index, value] of values.entries()) bytes.writeUInt32BE(value, 4 * index);
  return bytes;
}

export function chunk(type: string, ...parts: Uint8Array[]): Buffer {
  const body = Buffer.concat([Buffer.from(type), ...parts]);
  return Buffer.concat([words(body.length - type.length), body, words(crc32(body))]);
}

/** For 8-bit RGBA, not interlaced. */
export function pngHeader({ width, height }: Size): Buffer {
  return Buffer.concat([SIGNATURE, chunk('IHDR', words(width, height), Uint8Array.of(8, 6, 0, 0, 0))]);
}

/** Filtered and ready to deflate. The first row refers to none above it, so strips can be joined. */
export function scanlines({ width, height, data }: Bitmap): Uint8Array {
  const stride = 4 * width;
  const lines = new Uint8Array((stride + 1) * height);
  lines.set(data.subarray(0, stride), 1);
  for (let y = 1, at = stride, to = stride + 1; y < height; y++) {
    lines[to++] = PAETH;
    for (let x = 0; x < stride; x++, at++) {
      const left = x < 4 ? 0 : data[at - 4];
      const up = data[at - stride];
      const corner = x < 4 ? 0 : data[at - stride - 4];
      const offLeft = Math.abs(up - corner);
      const offUp = Math.abs(left - corner);
      const offCorner = Math.abs(left + up - 2 * corner);
      lines[to++] = data[at] - (offLeft <= offUp && offLeft <= offCorner ? left : offUp <= offCorner ? up : corner);
    }
  }
  return lines;
}

export function wholePng(bitmap: Bitmap): Uint8Array {
  return Buffer.concat([pngHeader(bitmap), chunk('IDAT', deflateSync(scanlines(bitmap))), chunk('IEND')]);
}
