import { rmSync } from 'node:fs';
import { mkdtemp } from 'node:fs/promises';
import { resolve } from 'node:path';
import { onExit } from 'signal-exit';
import { accessing } from '../files.ts';

/** Lends a folder in `home`, from which finished work can be renamed to `path`. It is removed whatever happens. */
export function withStaging(path: string, home: string, work: (folder: string) => Promise<void>): Promise<void> {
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
