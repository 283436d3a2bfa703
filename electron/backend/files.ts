import { readFileSync, statSync } from 'node:fs';
import { open, readFile, stat } from 'node:fs/promises';
import { InputError } from '../../shared/errors.ts';
import { replaceFile } from './replacing.ts';

/** A file's contents, with the name by which the user knows it. */
export interface NamedBytes {
  name: string;
  bytes: Uint8Array;
  /** Absent for a file that was dropped on the window. */
  path?: string;
}

const CAUSES: Record<string, string> = {
  ENOENT: 'there is no such file or folder',
  ENOTDIR: 'a part of the path is not a folder',
  EISDIR: 'it is a folder',
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  EROFS: 'the disk is read-only',
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk quota is used up',
  EFBIG: 'it would be larger than this disk or account allows',
  EIO: 'the disk reports a fault',
  ELOOP: 'its links lead in a circle',
  EBUSY: 'another program is using it',
  ENAMETOOLONG: 'the name is too long',
  ERR_FS_FILE_TOO_LARGE: 'it is larger than 2 GiB',
  READ_ONLY_FILE: 'the file is read-only',
  SPECIAL_FILE: 'it is a device or a pipe',
};

/** It names the output, and is no fault of the input that was being read meanwhile. */
class WriteError extends InputError {}

function explained(error: unknown, path: string, verb: 'read' | 'written'): unknown {
  const { code } = error as NodeJS.ErrnoException;
  if (typeof code !== 'string') return error;
  return new (verb === 'written' ? WriteError : InputError)(`${path}: cannot be ${verb}: ${CAUSES[code] ?? code}`);
}

/** Runs a file operation, and turns what the system says against it into a line for the user. */
export async function accessing<Result>(
  path: string,
  verb: 'read' | 'written',
  operation: () => Promise<Result>,
): Promise<Result> {
  try {
    return await operation();
  } catch (error) {
    throw explained(error, path, verb);
  }
}

function named(error: unknown, name: string): unknown {
  if (!(error instanceof InputError) || error instanceof WriteError) return error;
  return new InputError(`${name}: ${error.message}`, { cause: error });
}

/** Runs `work`, and puts the file's name before any complaint about its contents. */
export async function naming<Result>(name: string, work: () => Result | Promise<Result>): Promise<Result> {
  try {
    return await work();
  } catch (error) {
    throw named(error, name);
  }
}

/** Both `naming` and `accessing`, for the reading that a codec does as it goes and cannot wait for. */
export function readingNow<Result>(name: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw explained(named(error, name), name, 'read');
  }
}

/** `accessing`, for a write that does not wait. */
export function writingNow(path: string, write: () => void): void {
  try {
    write();
  } catch (error) {
    throw explained(error, path, 'written');
  }
}

export async function readBytes(path: string): Promise<Uint8Array> {
  const { buffer, byteOffset, length } = await accessing(path, 'read', () => readFile(path));
  // Not a Buffer, whose `slice` shares memory where a codec expects a copy.
  return new Uint8Array(buffer, byteOffset, length);
}

/** Null for a folder. */
export async function fileSize(path: string): Promise<number | null> {
  const found = await accessing(path, 'read', () => stat(path));
  return found.isDirectory() ? null : found.size;
}

/** Shorter than asked for where the file ends. */
export function readPart(path: string, start: number, end: number): Promise<Uint8Array> {
  return accessing(path, 'read', async () => {
    const file = await open(path);
    try {
      const bytes = new Uint8Array(Math.max(0, Math.min(end, (await file.stat()).size) - start));
      const { bytesRead } = await file.read(bytes, 0, bytes.length, start);
      return bytes.subarray(0, bytesRead);
    } finally {
      await file.close();
    }
  });
}

/** Whole or not at all: a failure leaves the previous file as it was. */
export async function writeBytes(path: string, bytes: Uint8Array): Promise<void> {
  await accessing(path, 'written', () => replaceFile(path, (file) => file.writeFile(bytes)));
}

export async function readNamed(path: string): Promise<NamedBytes> {
  return { name: path, bytes: await readBytes(path), path };
}

const LARGEST_FILE = 2 ** 30;

/** A pipe or a device might never end. */
export function sizeOfFile(path: string): number {
  const found = statSync(path);
  if (!found.isFile()) throw new InputError(found.isDirectory() ? 'it is a folder' : 'it is not an ordinary file');
  return found.size;
}

/** Call it inside `readingNow`, which names the file. */
export function readWhole(path: string): Uint8Array {
  if (sizeOfFile(path) > LARGEST_FILE) throw new InputError('it is larger than the limit of 1 GiB');
  return readFileSync(path);
}
