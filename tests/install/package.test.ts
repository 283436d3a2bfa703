import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { parseSync } from 'rolldown/utils';
import { expect, test } from 'vitest';
import { builtFolder } from '../support/built.ts';
import { readJson, root } from './support.ts';

const read = (path: string) => readFileSync(join(builtFolder, path), 'utf8');

function importsOf(script: string) {
  const code = read(script);
  const { staticImports, dynamicImports } = parseSync(script, code).module;
  return [
    ...staticImports.map(({ moduleRequest }) => moduleRequest.value),
    ...dynamicImports.map(({ moduleRequest: { start, end } }) => code.slice(start + 1, end - 1)),
  ];
}

test('`dependencies` are exactly the packages that the built scripts load', () => {
  const loaded = readdirSync(builtFolder)
    .filter((name) => name.endsWith('.js'))
    .flatMap(importsOf)
    .filter((path) => !/^(\.|node:)/.test(path))
    .map((path) => path.match(/^(@[^/]+\/)?[^/]+/)?.[0]);
  const { dependencies, peerDependencies } = readJson(root, 'package.json');
  expect([...new Set(loaded)].sort()).toEqual(Object.keys({ ...dependencies, ...peerDependencies }).sort());
});

test('the codecs need nothing of Node, so a page can use them', () => {
  const scripts = new Set(['./index.js']);
  const outside = new Set<string>();
  for (const script of scripts)
    for (const path of importsOf(script)) (path.startsWith('.') ? scripts : outside).add(path);
  expect([...outside].sort()).toEqual(['delaunator', 'fflate', 'flatqueue', 'robust-predicates']);
});

test('the public names are these, for good', () => {
  const namesIn = (script: string) =>
    parseSync(script, read(script))
      .module.staticExports.flatMap(({ entries }) => entries.map(({ exportName }) => exportName.name))
      .sort();
  expect(Object.keys(readJson(root, 'package.json').exports)).toEqual(['.', './player', './package.json']);
  expect(namesIn('player/sinew-player.js')).toEqual(['SinewPlayer']);
  expect(namesIn('index.js')).toEqual([
    ...['InputError', 'StreamError'],
    ...['decodeMesh2', 'decodeMesh3', 'decodeMeshpack', 'decodeSts'],
    ...['encodeMesh2', 'encodeMesh3', 'encodeMeshpack', 'encodeSts'],
    ...['renderFrame', 'vectorize'],
  ]);
});

test('the .sts player has shed the triangulator and the manifest’s reader, which come with mesh support', () => {
  for (const trace of ['an outline needs at least 3 nodes', 'keys in order']) {
    expect(read('player/sinew-player.js')).not.toContain(trace);
    expect(read('player/sinew-player-meshpack.js')).toContain(trace);
  }
});

test('what the player’s page and its workers share is compressed as one', () => {
  // Past the 32 kB that gzip looks back, the second copy would cost another 10 kB.
  expect(gzipSync(read('player/sinew-player.js'), { level: 9 }).length).toBeLessThan(53_000);
});

test('libraries of the page, of its workers and of the player ship with their licences', () => {
  const notices = read('THIRD-PARTY-NOTICES.md').split(/^## /m);
  const noticeOf = (name: string) => notices.find((notice) => notice.startsWith(`${name} `));
  expect(noticeOf('mediabunny')).toMatch(/Source: .*mediabunny.*Mozilla Public License/s);
  for (const name of ['react', 'konva', 'flatqueue']) expect(noticeOf(name), name).toContain('Copyright');
});
