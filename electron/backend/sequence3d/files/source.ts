import { closeSync, openSync, readSync } from 'node:fs';
import { InputError } from '../../../../shared/errors.ts';
import type { ByteSource } from '../../../../shared/sequence3d/mesh3/container.ts';
import { naming, readingNow, sizeOfFile } from '../../files.ts';

/** Lends a stream's file to be read in parts, and puts its name before any complaint about it. */
export async function withMesh3<Result>(
  path: string,
  work: (source: ByteSource) => Result | Promise<Result>,
): Promise<Result> {
  const size = readingNow(path, () => sizeOfFile(path));
  const file = readingNow(path, () => openSync(path, 'r'));
  const read = (start: number, end: number): Uint8Array => {
    const bytes = new Uint8Array(Math.max(0, Math.min(end, size) - start));
    const count = readingNow(`byte ${start}`, () => readSync(file, bytes, 0, bytes.length, start));
    if (count < bytes.length) throw new InputError('it was cut short while it was being read');
    return bytes;
  };
  try {
    return await naming(path, () => work({ size, read }));
  } finally {
    closeSync(file);
  }
}
