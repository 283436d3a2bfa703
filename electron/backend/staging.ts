import { existsSync } from 'node:fs';
import { type FileHandle, mkdir, readdir } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { accessing } from './files.ts';
import { moveIntoPlace, replaceableAt, replaceFile, withStaging } from './replacing.ts';

/** One file, written in parts: whole or not at all. It lies in `folder` meanwhile, where scratch files may go too. */
export function writeStaged(
  path: string,
  write: (file: FileHandle, folder: string) => Promise<void>,
  signal?: AbortSignal,
): Promise<void> {
  return accessing(path, 'written', () => replaceFile(path, write, signal));
}

/** All of `bytes`: on a disk that is nearly full, one call may write only some. */
export async function writeAt(file: FileHandle, position: number, bytes: Uint8Array): Promise<void> {
  for (let done = 0; done < bytes.length; ) {
    done += (await file.write(bytes, done, bytes.length - done, position + done)).bytesWritten;
  }
}

function nearestExisting(path: string): string {
  return existsSync(path) || dirname(path) === path ? path : nearestExisting(dirname(path));
}

/** The files that `write` makes move into the folder `path` once all are whole. Its other files stay. */
export function writeFolder(
  path: string,
  write: (staging: string) => Promise<void>,
  signal?: AbortSignal,
): Promise<void> {
  const fill = async (staging: string): Promise<void> => {
    await write(staging);
    const moves: [staged: string, target: string][] = [];
    for (const name of await readdir(staging)) {
      const place = join(path, name);
      moves.push([join(staging, name), await accessing(place, 'written', () => replaceableAt(place))]);
    }
    signal?.throwIfAborted();
    await mkdir(path, { recursive: true });
    for (const move of moves) await moveIntoPlace(...move);
  };
  return accessing(path, 'written', () => withStaging(nearestExisting(path), fill));
}
