import { readdir, stat } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import type { FolderListing } from '../../shared/bridge/bridge.ts';
import { accessing } from './files.ts';

/** So that `frame2` comes before `frame10`. */
const byName = new Intl.Collator('en', { numeric: true });

async function leadsToFolder(link: string): Promise<boolean> {
  return (await stat(link).catch(() => null))?.isDirectory() ?? false;
}

/** Folders first, and nothing hidden. */
export async function listFolder(folder: string): Promise<FolderListing> {
  const found = await accessing(folder, 'read', () => readdir(folder, { withFileTypes: true }));
  const entries: FolderListing['entries'] = [];
  for (const entry of found.filter(({ name }) => !name.startsWith('.'))) {
    const path = join(folder, entry.name);
    const isFolder = entry.isSymbolicLink() ? await leadsToFolder(path) : entry.isDirectory();
    entries.push({ name: entry.name, path, isFolder });
  }
  entries.sort((a, b) => Number(b.isFolder) - Number(a.isFolder) || byName.compare(a.name, b.name));
  return { path: folder, parent: dirname(folder) === folder ? null : dirname(folder), entries };
}
