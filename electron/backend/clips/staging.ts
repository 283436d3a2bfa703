import { existsSync, rmSync, statSync } from 'node:fs';
import { type FileHandle, mkdir, mkdtemp, open, readdir, realpath, rename } from 'node:fs/promises';
import { dirname, join, resolve } from 'node:path';
import { onExit } from 'signal-exit';
import { accessing, WriteError } from '../files.ts';

/** No name of the user's is needed until the work is whole, so none ever reaches another program. */
export const STAGED_NAME = 'output';

/** Lends a folder in `home`, from which finished work can be renamed to `path`. It is removed whatever happens. */
function withStaging(path: string, home: string, work: (folder: string) => Promise<void>): Promise<void> {
  return accessing(path, 'written', async () => {
    const folder = await mkdtemp(resolve(home, '.sinew-'));
    const remove = (): void => rmSync(folder, { recursive: true, force: true });
    const forget = onExit(remove);
    try {
      await work(folder);
    } finally {
      forget();
      remove();
    }
  });
}

function refuseFolder(path: string): void {
  if (existsSync(path) && statSync(path).isDirectory()) {
    throw new WriteError(`${path}: cannot be written: it is a folder`);
  }
}

/** One file, written in parts: whole or not at all. It lies in `folder` meanwhile, where scratch files may go too. */
export async function writeStaged(
  path: string,
  write: (file: FileHandle, folder: string) => Promise<void>,
  signal?: AbortSignal,
): Promise<void> {
  refuseFolder(path);
  const target = await realpath(path).catch(() => path);
  await withStaging(path, dirname(target), async (folder) => {
    const file = await open(join(folder, STAGED_NAME), 'w');
    try {
      await write(file, folder);
      await file.sync();
    } finally {
      await file.close();
    }
    signal?.throwIfAborted();
    await rename(join(folder, STAGED_NAME), target);
  });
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
  return withStaging(path, nearestExisting(path), async (staging) => {
    await write(staging);
    const names = await readdir(staging);
    for (const name of names) refuseFolder(join(path, name));
    signal?.throwIfAborted();
    await mkdir(path, { recursive: true });
    for (const name of names) await rename(join(staging, name), join(path, name));
  });
}
