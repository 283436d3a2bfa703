import { inflateSync } from 'node:zlib';
import { MAX_SIDE } from '../../../shared/editing/art/scale.ts';
import type { Bitmap } from '../../../shared/image/bitmap.ts';
import { pngSize } from '../../../shared/image/pngSize.ts';
import { checkPng } from './pngChunks.ts';

/** The end of the header: 8 bits, RGBA, deflate, adaptive filters, not interlaced. */
const PLAIN_KIND = Buffer.of(8, 6, 0, 0, 0);
/** Any other chunk might ask for a change of colours or a turn. */
const PLAIN_CHUNKS = /^IHDR(pHYs)?(IDAT)+IEND$/;
const [SUB, UP, AVERAGE, PAETH] = [1, 2, 3, 4];

function paeth(left: number, above: number, corner: number): number {
  const toLeft = Math.abs(above - corner);
  const toAbove = Math.abs(left - corner);
  const toCorner = Math.abs(left + above - 2 * corner);
  if (toLeft <= toAbove && toLeft <= toCorner) return left;
  return toAbove <= toCorner ? above : corner;
}

/** Clause 9 of the PNG specification, in place. */
function unfilter(filter: number, row: Uint8Array, before: Uint8Array): void {
  for (let at = 0; at < row.length; at++) {
    const left = at < 4 ? 0 : row[at - 4];
    if (filter === SUB) row[at] += left;
    else if (filter === UP) row[at] += before[at];
    else if (filter === AVERAGE) row[at] += (left + before[at]) >> 1;
    else row[at] += paeth(left, before[at], at < 4 ? 0 : before[at - 4]);
  }
}

function inflated(parts: Uint8Array[], length: number): Uint8Array | null {
  try {
    const rows = inflateSync(Buffer.concat(parts), { maxOutputLength: length });
    return rows.length === length ? rows : null;
  } catch {
    return null;
  }
}

/**
 * Reads a PNG of the kind that `encodePng` writes, since libvips takes longer to start than a project takes to open.
 * Null for any other kind, for one that must be scaled and for faulty pixel data, which are left to libvips.
 */
export function readPlainPng(bytes: Uint8Array): Bitmap | null {
  const size = pngSize(bytes);
  if (!size || !PLAIN_KIND.equals(bytes.subarray(24, 29))) return null;
  if ([size.width, size.height].some((side) => side === 0 || side > MAX_SIDE)) return null;
  const { chunks } = checkPng(bytes);
  if (!PLAIN_CHUNKS.test(chunks.map(({ type }) => type).join(''))) return null;
  const stride = 4 * size.width;
  const parts = chunks.filter(({ type }) => type === 'IDAT').map(({ data }) => data);
  const rows = inflated(parts, (stride + 1) * size.height);
  if (!rows) return null;

  const data = new Uint8Array(stride * size.height);
  let before = new Uint8Array(stride);
  for (let y = 0; y < size.height; y++) {
    const start = y * (stride + 1);
    const filter = rows[start];
    if (filter > PAETH) return null;
    const row = data.subarray(y * stride, (y + 1) * stride);
    row.set(rows.subarray(start + 1, start + 1 + stride));
    if (filter > 0) unfilter(filter, row, before);
    before = row;
  }
  return { ...size, data };
}
