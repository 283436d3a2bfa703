import { execFileSync } from 'node:child_process';
import {
  chmodSync,
  lstatSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { beforeEach, describe, expect, test } from 'vitest';
import { writeBytes } from '../../electron/backend/files.ts';
import { writeFolder, writeStaged } from '../../electron/backend/staging.ts';
import { scratchFolder } from '../support/scratch.ts';

const home = scratchFolder();
let folder: string;
const at = (name: string) => join(folder, name);
const read = (name: string) => readFileSync(at(name), 'utf8');
const onWindows = process.platform === 'win32';

beforeEach(() => {
  folder = mkdtempSync(join(home, 'case'));
  writeFileSync(at('file'), 'old');
});

describe.for<[string, (name: string) => Promise<void>]>([
  ['a file', (name) => writeBytes(at(name), Buffer.from('new'))],
  ['a folder of files', (name) => writeFolder(folder, (staging) => writeFile(join(staging, name), 'new'))],
])('writing %s', ([, write]) => {
  test('does not replace one that is read-only', async () => {
    chmodSync(at('file'), 0o444);
    await expect(write('file')).rejects.toThrow(`${at('file')}: cannot be written: the file is read-only`);
    expect([read('file'), readdirSync(folder)]).toEqual(['old', ['file']]);
  });

  test.skipIf(onWindows)('keeps its permissions', async () => {
    chmodSync(at('file'), 0o600);
    await write('file');
    expect([read('file'), statSync(at('file')).mode & 0o777]).toEqual(['new', 0o600]);
  });

  test.skipIf(onWindows).for(['file', 'not yet there'])('goes through a link to %s', async (target) => {
    symlinkSync(target, at('link'));
    await write('link');
    expect([read(target), lstatSync(at('link')).isSymbolicLink()]).toEqual(['new', true]);
  });

  test.skipIf(onWindows)('replaces neither a pipe nor a link that leads to itself', async () => {
    execFileSync('mkfifo', [at('pipe')]);
    symlinkSync('circle', at('circle'));
    await expect(write('pipe')).rejects.toThrow('it is a device or a pipe');
    await expect(write('circle')).rejects.toThrow('its links lead in a circle');
  });
});

test('a write leaves alone the staging of one under way, and what only looks like staging', async () => {
  mkdirSync(at('.sinew-notes'));
  await writeStaged(at('slow'), async (file) => {
    await writeBytes(at('quick'), Buffer.from('quick'));
    await file.writeFile('slow');
  });
  expect(readdirSync(folder).sort()).toEqual(['.sinew-notes', 'file', 'quick', 'slow']);
});
