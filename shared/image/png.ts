import { crc32 } from '../bits/crc32.ts';
import type { Size } from '../geometry/vector.ts';
import type { Bitmap } from './bitmap.ts';

/* PNG piece by piece (ISO/IEC 15948), for animations and sheets that are never in memory whole. The caller deflates. */

const SIGNATURE = [0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a];
const PAETH = 4;

export function words(...values: number[]): Uint8Array {
  return Uint8Array.from(values.flatMap((value) => [value >>> 24, value >>> 16, value >>> 8, value]));
}

export function chunk(type: string, ...parts: Uint8Array[]): Uint8Array<ArrayBuffer> {
  const name = new TextEncoder().encode(type);
  const length = parts.reduce((sum, part) => sum + part.length, 0);
  const bytes = new Uint8Array(length + 12);
  let at = 0;
  for (const piece of [words(length), name, ...parts, words(crc32(name, ...parts))]) {
    bytes.set(piece, at);
    at += piece.length;
  }
  return bytes;
}

/** For 8-bit RGBA, not interlaced. */
export function pngHeader({ width, height }: Size): Uint8Array<ArrayBuffer> {
  return Uint8Array.of(...SIGNATURE, ...chunk('IHDR', words(width, height), Uint8Array.of(8, 6, 0, 0, 0)));
}

/** Filtered and ready to deflate. The first row refers to none above it, so strips can be joined. */
export function scanlines({ width, height, data }: Bitmap): Uint8Array<ArrayBuffer> {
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
