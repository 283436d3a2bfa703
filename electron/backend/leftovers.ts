import { readdir, rm } from 'node:fs/promises';
import { join } from 'node:path';

export function isRunning(processId: number): boolean {
  try {
    return process.kill(processId, 0);
  } catch (error) {
    // Another user's process may not be signalled.
    return (error as NodeJS.ErrnoException).code === 'EPERM';
  }
}

/** Removes from `home` what is named `PREFIX` `PROCESS-…`, where that process was killed before it could do so. */
export async function sweepLeftovers(home: string, prefix: string): Promise<void> {
  for (const name of await readdir(home).catch(() => [])) {
    const owner = name.startsWith(prefix) && /^(\d+)-/.exec(name.slice(prefix.length));
    if (!owner || isRunning(Number(owner[1]))) continue;
    await rm(join(home, name), { recursive: true, force: true }).catch(() => {});
  }
}
