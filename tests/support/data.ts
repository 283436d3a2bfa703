import { existsSync } from 'node:fs';
import { resolve } from 'node:path';

const folder = resolve(import.meta.dirname, '../../../shared/data');

/** Why tests and benchmarks on public data must skip, or false where it is at hand. */
export const dataMissing: string | false = !existsSync(folder) && 'the public test data in ../shared/data is absent';

export function dataPath(relative: string): string {
  return resolve(folder, relative);
}
