import { closeSync, openSync, readFileSync, readSync, statSync } from 'node:fs';
import { InputError } from '../../../../shared/errors.ts';
import type { ByteSource } from '../../../../shared/sequence3d/mesh3/container.ts';
import { naming, readingNow } from '../../files.ts';

const LARGEST_FILE = 2 ** 30;

/** A pipe or a device might never end. */
function sizeOfFile(path: string): number {
  const found = statSync(path);
  if (!found.isFile()) throw new InputError(found.isDirectory() ? 'it is a folder' : 'it is not an ordinary file');
  return found.size;
}

/** Call it inside `readingNow`, which names the file. */
export function readWhole(path: string): Uint8Array {
  if (sizeOfFile(path) > LARGEST_FILE) throw new InputError('it is larger than the limit of 1 GiB');
  return readFileSync(path);
}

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
