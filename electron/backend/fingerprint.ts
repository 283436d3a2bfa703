import { createHash } from 'node:crypto';
import { createReadStream, existsSync } from 'node:fs';
import type { Fingerprint } from '../../shared/bridge/bridge.ts';
import { accessing } from './files.ts';

/* By content and not by date: syncing programs touch files that they have not changed, and some disks keep coarse time. */

export function fingerprintOf(bytes: Uint8Array): Fingerprint {
  return createHash('sha256').update(bytes).digest('hex');
}

/** Null if there is no such file. */
export async function fingerprintAt(path: string): Promise<Fingerprint | null> {
  if (!existsSync(path)) return null;
  return accessing(path, 'read', async () => {
    const hash = createHash('sha256');
    for await (const part of createReadStream(path)) hash.update(part);
    return hash.digest('hex');
  });
}
