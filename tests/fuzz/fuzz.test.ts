import { extname } from 'node:path';
import { describe, expect, test } from 'vitest';
import { loadBundle } from '../../electron/backend/load.ts';
import { decodeMesh3 } from '../../shared/sequence3d/mesh3/decode.ts';
import { excessiveFiles } from './excessive.ts';
import { type Format, formats } from './formats.ts';
import { caseOf, targets } from './targets.ts';

/** The short run; `npm run fuzz` is the long one. What opens is put to use, which takes longest for a project. */
const cases: Partial<Record<Format, number>> = { sinew: 5, meshpack: 12 };
const OTHER_CASES = 20;
/** One in so many. */
const INSPECTED_CUTS = 32;

test.each(formats)('%s: every cut and seeded damage gives something usable or an InputError', async (format) => {
  const target = await targets[format]();
  expect(await target.attempt(target.file)).toBe(true);
  let refused = 0;
  for (let number = -target.file.length; number < (cases[format] ?? OTHER_CASES); number++) {
    const opened = await target.attempt(caseOf(target, 1, number), number % INSPECTED_CUTS < 0).catch((cause) => {
      throw new Error(`npm run fuzz -- ${format} --only=${number}`, { cause });
    });
    if (!opened && number >= 0) refused++;
  }
  expect(refused).toBeGreaterThan(0);
});

describe('a file past a limit is refused by its name', () => {
  test.each(excessiveFiles.filter(({ slow }) => !slow))('$name', async ({ name, limit, make }) => {
    const bytes = await make();
    const open = async () =>
      extname(name) === '.mesh3' ? decodeMesh3(bytes) : loadBundle({ name, bytes }, { warn() {} });
    await expect(open()).rejects.toThrow(limit);
  });
});
