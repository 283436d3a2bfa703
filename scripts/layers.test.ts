import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { folderCircles, readImports, upwardImports } from './layers.ts';

test('type imports, re-exports and dynamic imports are read, and tests are passed over', () => {
  const root = mkdtempSync(join(tmpdir(), 'sinew-'));
  mkdirSync(join(root, 'p/a'), { recursive: true });
  const code = `import type { A } from '../b/1.ts'; export type { B } from './2.ts'; import('../3.ts'); import 'zod';`;
  for (const name of ['x.ts', 'x.test.ts']) writeFileSync(join(root, 'p/a', name), code);
  expect([...readImports(root, ['p'])]).toEqual([['p/a/x.ts', ['p/b/1.ts', 'p/a/2.ts', 'p/3.ts']]]);
  rmSync(root, { recursive: true });
});

test('an import from a later layer is found, as is a folder without a place', () => {
  const imports = new Map([
    ['p/a/x.ts', ['p/b/y.ts', 'p/z.ts']],
    ['p/b/y.ts', ['p/a/w.ts']],
    ['p/c/v.ts', []],
  ]);
  expect(upwardImports(imports, { p: ['.', 'a', 'b'] })).toEqual([
    'p/a/x.ts imports p/b/y.ts, of a later layer',
    'p/c/v.ts lies in a folder that is not among the layers',
  ]);
});

test('a circle is found at any depth, also where no file is part of one', () => {
  const imports = new Map([
    ['p/q/a/1.ts', ['p/q/b/1.ts']],
    ['p/q/b/2.ts', ['p/q/c/deep/1.ts']],
  ]);
  expect(folderCircles(imports)).toEqual([]);
  expect(folderCircles(imports.set('p/q/c/2.ts', ['p/q/a/2.ts']))).toHaveLength(1);
});
