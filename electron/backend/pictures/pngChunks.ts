import { crc32 } from 'node:zlib';
import { InputError } from '../../../shared/errors.ts';
import { checkSize, DEFLATE_RATIO } from '../../../shared/image/limits.ts';
import { pngSize } from '../../../shared/image/pngSize.ts';

const SIGNATURE = '\x89PNG\r\n\x1a\n';
/** The bit depths of each colour type. */
const DEPTHS: Record<number, number[]> = { 0: [1, 2, 4, 8, 16], 2: [8, 16], 3: [1, 2, 4, 8], 4: [8, 16], 6: [8, 16] };
/** The chunks that decide the pixels. Damage to any other does no harm. */
const CRITICAL = /^(IHDR|PLTE|tRNS|IDAT)$/;

interface Chunk {
  type: string;
  data: Uint8Array;
}

function damaged(cause: string): InputError {
  return new InputError(`this PNG picture is damaged: ${cause}`);
}

/** Names the faults that libvips would pass over or not explain, and gives the frames of an animation, which it ignores. */
export function checkPng(bytes: Uint8Array): { frames: number; chunks: Chunk[] } {
  const file = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  if (!SIGNATURE.startsWith(file.toString('latin1', 0, SIGNATURE.length))) {
    throw damaged('its signature is altered, as by a transfer as text');
  }
  const found = new Set<string>();
  const chunks: Chunk[] = [];
  let frames = 1;
  for (let at = SIGNATURE.length; at + 12 <= file.length && !found.has('IEND'); ) {
    const type = file.toString('latin1', at + 4, at + 8);
    const end = at + 8 + file.readUInt32BE(at);
    if (end + 4 > file.length) break;
    if (CRITICAL.test(type) && crc32(file.subarray(at + 4, end)) !== file.readUInt32BE(end)) {
      throw damaged(`the checksum of its ${type} chunk is wrong`);
    }
    if (type === 'acTL') frames = file.readUInt32BE(at + 8);
    found.add(type);
    chunks.push({ type, data: file.subarray(at + 8, end) });
    at = end + 4;
  }
  if (found.has('IEND') && !found.has('IDAT')) throw damaged('it has no pixel data');

  const size = pngSize(bytes);
  if (!size || !found.has('IHDR')) return { frames, chunks };
  const [depth, colorType] = file.subarray(24, 26);
  if (!DEPTHS[colorType]?.includes(depth)) throw damaged(`there is no colour type ${colorType} of ${depth} bits`);
  checkSize(size);
  if ((size.width * size.height * depth) / 8 > DEFLATE_RATIO * file.length) {
    throw damaged('it is far too short for the size that it declares');
  }
  return { frames, chunks };
}
