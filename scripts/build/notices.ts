import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Plugin } from 'rolldown';

/** Each allows a library inside an MIT program, given its notice. Any other stops the build until it has been read. */
const KNOWN_LICENCES = ['0BSD', 'Apache-2.0', 'BSD-2-Clause', 'BSD-3-Clause', 'ISC', 'MIT', 'MPL-2.0', 'Unlicense'];

const PREFACE = `# Third-party notices

These libraries are compiled, unchanged, into Sinew's scripts. The source code of each is in the npm package
of that name and version, and at the address given. Libraries that are installed beside Sinew carry their own notices.`;

function noticeOf(folder: string): string {
  const { name, version, license, repository } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  if (!KNOWN_LICENCES.includes(license)) throw new Error(`${name} cannot be bundled: its licence is ${license}`);
  const texts = readdirSync(folder)
    .filter((file) => /^(licen[cs]e|notice|copying)/i.test(file))
    .map((file) =>
      readFileSync(join(folder, file), 'utf8')
        .trim()
        .replace(/^(?=.)/gm, '    '),
    );
  const source = repository?.url ?? repository ?? `npm:${name}@${version}`;
  return [`## ${name} ${version} (${license})`, `Source: ${source}`, ...texts].join('\n\n');
}

/** Gathers the libraries that end up in bundles, workers' included, and writes their licences into one file. */
export class Notices {
  readonly #folders = new Set<string>();

  readonly plugin: Plugin = {
    name: 'notices',
    renderChunk: (_code, { modules }) => {
      for (const [id, { renderedLength }] of Object.entries(modules)) {
        const folder = id.replaceAll('\\', '/').match(/^[^\0]*\/node_modules\/(@[^/]+\/)?[^/]+/)?.[0];
        if (folder && renderedLength > 0) this.#folders.add(folder);
      }
    },
  };

  write(file: string): void {
    const notices = new Set([...this.#folders].map(noticeOf).sort());
    writeFileSync(file, `${[PREFACE, ...notices].join('\n\n')}\n`);
  }
}
