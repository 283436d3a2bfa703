import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { load } from 'js-yaml';
import { expect, test } from 'vitest';
import { guides } from '../../shared/inspect/guides/guides.ts';
import { builtFolder } from '../support/built.ts';
import { scratchFolder } from '../support/scratch.ts';
import { expectStudioToWork, readJson, root, run } from './support.ts';

const scratch = scratchFolder();
const text = readFileSync(join(root, 'electron-builder.yml'), 'utf8');

test('the installers open every format of ours, and have an icon large enough for each system', () => {
  const { fileAssociations, icon } = load(text);
  expect(fileAssociations.map(({ ext }) => ext).sort()).toEqual(['sinew', ...Object.keys(guides)].sort());
  const png = readFileSync(join(root, icon));
  expect([png.toString('latin1', 12, 16), png.readUInt32BE(16), png.readUInt32BE(20)]).toEqual(['IHDR', 1024, 1024]);
});

/** In place of Electron's binary, a file with only its fuses: a marker, their version and count, and all turned on. */
const FUSE_MARKER = 'dL7pKGdnNz796PbbjQWNKmHXBZaB9tsX\x01\x08';

test('electron-builder accepts its configuration, sets the fuses, and packs as real files all that the backend loads', async () => {
  const electronDist = join(scratch, 'electron');
  mkdirSync(join(electronDist, 'resources'), { recursive: true });
  writeFileSync(join(electronDist, 'electron'), `${FUSE_MARKER}11111111`);
  const dist = basename(builtFolder);
  const config = load(text.replaceAll('dist/', `${dist}/`));
  config.directories.output = scratch;
  const configFile = join(scratch, 'config.json');
  writeFileSync(configFile, JSON.stringify({ ...config, electronDist, extraMetadata: { main: `${dist}/main.js` } }));
  // It checks the whole configuration against its schema first, the other systems' parts included.
  await run(root, join(root, 'node_modules/.bin/electron-builder'), '--linux', 'dir', '--x64', '--config', configFile);

  const packed = join(scratch, 'linux-unpacked');
  // Off: running as Node, Node's options, its inspector, and the privileges of file: pages.
  expect(readFileSync(join(packed, 'sinew'), 'latin1')).toBe(`${FUSE_MARKER}01001110`);

  const app = join(packed, 'resources/app');
  const filesIn = (folder: string) =>
    readdirSync(folder, { recursive: true }).filter((path) => !path.startsWith('types'));
  expect(filesIn(join(app, dist))).toEqual(filesIn(builtFolder));
  const libraries = Object.keys(readJson(root, 'package.json').dependencies);
  const wanted = [
    ...libraries.map((name) => `${name}/package.json`),
    'wasm-vips/lib/vips.wasm',
    'wasm-vips/THIRD-PARTY-NOTICES.md',
  ];
  expect(filesIn(join(app, 'node_modules'))).toEqual(expect.arrayContaining(wanted));
  expect(filesIn(join(app, 'resources'))).toContain('icons/icon.png');

  await expectStudioToWork(join(app, dist, 'cli.js'), scratch);
  const loadAll = `for (const name of ${JSON.stringify(libraries)}) await import(name);`;
  await run(app, process.execPath, '--input-type=module', '--eval', loadAll);
});
