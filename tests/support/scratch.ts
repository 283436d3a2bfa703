import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll } from 'vitest';

/** An empty folder for one test file. Its name has what paths trip over: a space, an accent and CJK. */
export function scratchFolder() {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'sinew é 絵 ')));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}
