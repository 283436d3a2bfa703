import { createHash } from 'node:crypto';
import { constants, rmSync } from 'node:fs';
import {
  access,
  chmod,
  chown,
  copyFile,
  type FileHandle,
  mkdtemp,
  open,
  readlink,
  realpath,
  rename,
  stat,
} from 'node:fs/promises';
import { hostname } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { onExit } from 'signal-exit';
import { sweepLeftovers } from './leftovers.ts';

/* How every output comes to be: made in a hidden folder beside its place, and renamed once it is whole. */

/** No name of the user's is needed until the work is whole, so none ever reaches another program. */
export const STAGED_NAME = 'output';

/** On a shared disk, a process number means something only to the machine that wrote it. */
const PREFIX = `.sinew-${createHash('sha256').update(hostname()).digest('hex').slice(0, 8)}-`;
const WRITE_BITS = 0o222;
const PERMISSION_BITS = 0o777;

/** Lends a folder in `home`. It is removed whatever happens: after a kill, by whoever next writes there. */
export async function withStaging(home: string, work: (folder: string) => Promise<void>): Promise<void> {
  await sweepLeftovers(home, PREFIX);
  const folder = await mkdtemp(resolve(home, `${PREFIX}${process.pid}-`));
  const remove = (): void => rmSync(folder, { recursive: true, force: true });
  const forget = onExit(remove);
  try {
    await work(folder);
  } finally {
    forget();
    remove();
  }
}

function refusal(code: string): Error {
  return Object.assign(new Error(code), { code });
}

/** Where a write to `path` lands: behind any links, even one that leads to no file yet. */
async function behindLinks(path: string): Promise<string> {
  try {
    return await realpath(path);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'ENOENT') throw error;
    const link = await readlink(path).catch(() => null);
    return link === null ? path : behindLinks(resolve(await realpath(dirname(path)), link));
  }
}

/** A rename asks only the folder's leave, so this refuses what a plain write would, and also for root. */
export async function replaceableAt(path: string): Promise<string> {
  const target = await behindLinks(path);
  const old = await stat(target).catch(() => null);
  if (!old) return target;
  if (!old.isFile()) throw refusal(old.isDirectory() ? 'EISDIR' : 'SPECIAL_FILE');
  if (!(old.mode & WRITE_BITS)) throw refusal('READ_ONLY_FILE');
  await access(target, constants.W_OK);
  return target;
}

/** The new file takes on the old one's owner and permissions, as far as the disk and the user's rights allow. */
export async function moveIntoPlace(staged: string, target: string): Promise<void> {
  const old = await stat(target).catch(() => null);
  if (old) {
    await chmod(staged, old.mode & PERMISSION_BITS).catch(() => {});
    await chown(staged, old.uid, old.gid).catch(() => {});
  }
  try {
    await rename(staged, target);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'EXDEV') throw error;
    // A link has led to another disk.
    await withStaging(dirname(target), async (folder) => {
      await copyFile(staged, join(folder, STAGED_NAME));
      await rename(join(folder, STAGED_NAME), target);
    });
  }
}

/** Fails with the system's own errors. The file lies in `folder` meanwhile, where scratch files may go too. */
export async function replaceFile(
  path: string,
  write: (file: FileHandle, folder: string) => Promise<void>,
  signal?: AbortSignal,
): Promise<void> {
  const target = await replaceableAt(path);
  await withStaging(dirname(target), async (folder) => {
    const staged = join(folder, STAGED_NAME);
    const file = await open(staged, 'w');
    try {
      await write(file, folder);
      await file.sync();
    } finally {
      await file.close();
    }
    signal?.throwIfAborted();
    await moveIntoPlace(staged, target);
  });
}
