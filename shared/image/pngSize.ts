import type { Size } from '../geometry/vector.ts';

const SIZE_OFFSET = 16;

/** What a PNG's header declares, which can be judged before anything is decoded. Undefined for any other file. */
export function pngSize(bytes: Uint8Array): Size | undefined {
  const head = String.fromCharCode(...bytes.subarray(0, SIZE_OFFSET));
  if (bytes.length < SIZE_OFFSET + 8 || !head.startsWith('\x89PNG') || !head.endsWith('IHDR')) return undefined;
  const view = new DataView(bytes.buffer, bytes.byteOffset + SIZE_OFFSET, 8);
  return { width: view.getUint32(0), height: view.getUint32(4) };
}
