import type { Size } from '../geometry/vector.ts';

const HEADER_BYTES = 30;

/** What a WebP's header declares (RFC 9649). Undefined for any other file. */
export function webpSize(bytes: Uint8Array): Size | undefined {
  const head = new Uint8Array(HEADER_BYTES + 1);
  head.set(bytes.subarray(0, HEADER_BYTES));
  const word = (at: number): number => new DataView(head.buffer).getUint32(at, true);
  switch (String.fromCharCode(...head.subarray(8, 16))) {
    case 'WEBPVP8 ':
      return { width: word(26) & 0x3fff, height: (word(26) >> 16) & 0x3fff };
    case 'WEBPVP8L':
      return { width: (word(21) & 0x3fff) + 1, height: ((word(21) >> 14) & 0x3fff) + 1 };
    case 'WEBPVP8X':
      return { width: (word(24) & 0xffffff) + 1, height: (word(27) & 0xffffff) + 1 };
    default:
      return undefined;
  }
}
