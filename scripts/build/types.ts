import { mkdir, readFile, writeFile } from 'node:fs/promises';
import { dirname, join, relative, resolve } from 'node:path';
import { isolatedDeclarationSync } from 'rolldown/experimental';

const RELATIVE_IMPORT = /(["'])(\.\.?\/[^"']+)\.ts\1/g;

/** Declarations for the entries, and for no file that their public types do not reach. */
export async function buildTypes(root: string, entries: string[], folder: string): Promise<void> {
  const files = new Set(entries.map((entry) => resolve(root, entry)));
  for (const file of files) {
    const { code, errors } = isolatedDeclarationSync(file, await readFile(file, 'utf8'));
    if (errors.length > 0) throw new Error(errors.map(({ codeframe, message }) => codeframe ?? message).join('\n'));
    for (const [, , path] of code.matchAll(RELATIVE_IMPORT)) files.add(resolve(dirname(file), `${path}.ts`));
    const target = join(folder, relative(root, file).replace(/\.ts$/, '.d.ts'));
    await mkdir(dirname(target), { recursive: true });
    await writeFile(target, code.replace(RELATIVE_IMPORT, '$1$2.js$1'));
  }
}
