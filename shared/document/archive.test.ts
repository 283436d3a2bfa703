import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { expect, test, vi } from 'vitest';
import { packProject, readProject } from '../../electron/backend/projectFile.ts';
import { badge } from '../../tests/support/hostPictures.ts';
import { InputError } from '../errors.ts';
import { bundleFromPicture } from './create.ts';

const bundle = bundleFromPicture('Bädge 絵', badge(), 2);
const actorOf = ({ project }) => project.scenes[0].actors[0];
const layerId = actorOf(bundle).layers[0].id;
actorOf(bundle).skeleton.joiningPoints = [{ id: 'hip', x: 1.25, y: 2, bond: null }];
actorOf(bundle).skeleton.polybones = [
  {
    id: 'leg',
    name: 'Leg',
    start: 'hip',
    end: null,
    bones: [{ id: 'shin', x: 9, y: 9, height: 0 }],
    layers: [layerId],
    influence: 0,
  },
];
const key = { frame: 3, value: { rotation: 0.1, stretch: 1, bend: 0 }, easing: [0.4, 0, 0.6, 1] };
actorOf(bundle).tracks.bones = { shin: [key] };
const packed = await packProject(bundle);

function edited(edit) {
  const entries = unzipSync(packed);
  const envelope = JSON.parse(strFromU8(entries['project.json']));
  edit(envelope, entries);
  return zipSync({ ...entries, 'project.json': strToU8(JSON.stringify(envelope)) });
}

test('a project comes back as it was', async () => {
  expect(await readProject(packed)).toEqual(bundle);
});

test('a digit that has changed on the disk is not taken in silence', async () => {
  const stored = Buffer.from(zipSync(unzipSync(packed), { level: 0 }));
  const warn = vi.fn();
  await readProject(new Uint8Array(stored), warn);
  expect(warn).not.toHaveBeenCalled();
  stored.write('1.35', stored.indexOf('1.25'));
  await readProject(new Uint8Array(stored), warn);
  expect(warn.mock.calls).toEqual([[expect.stringContaining('fails its checksum')]]);
});

test('the bytes depend on neither the time, the order of properties nor unused pictures', async () => {
  vi.setSystemTime(Date.now() + 1e10);
  const { metadata, scenes } = bundle.project;
  const again = await packProject({
    project: { scenes, metadata },
    pictures: { unused: badge(9), ...bundle.pictures },
  });
  vi.useRealTimers();
  expect(again).toEqual(packed);
});

test('a newer version is refused by name', async () => {
  const newer = edited((json) => Object.assign(json, { version: 2, project: 'unknown to us' }));
  await expect(readProject(newer)).rejects.toThrow('version 2 project from a newer Sinew');
});

const sceneOf = ({ project }) => project.scenes[0];
const set = (holder, fields) => (json) => Object.assign(holder(json), fields);
const layerOf = (json) => actorOf(json).layers[0];
const keysOf = (json) => actorOf(json).tracks.bones.shin;

test.each([
  ['scenes[0].actors[0].layers[0].opacity was "half", and is now 1', set(layerOf, { opacity: 'half' })],
  ['layers[0].opacity was 100, and is now 1', set(layerOf, { opacity: 100 })],
  ['layers[0].visible was "TRUE", and is now true', set(layerOf, { visible: 'TRUE' })],
  ['layers[0].planes was an empty list, and is reset', set(layerOf, { planes: [] })],
  ['layers[0].span was "always", and is now none', set(layerOf, { span: 'always' })],
  ['scenes[0].frameRate was -1, and is now 25', set(sceneOf, { frameRate: -1 })],
  ['scenes[0].width was 1000000000, and is now 65', set(sceneOf, { width: 1e9 })],
  ['scenes[0].height was missing, and is now 49', set(sceneOf, { height: undefined })],
  [
    'joiningPoints[0].x was "1,25", and is now 1.25',
    set((json) => actorOf(json).skeleton.joiningPoints[0], { x: '1,25' }),
  ],
  ['shin[0].value.stretch was null, and is now 1', set((json) => keysOf(json)[0].value, { stretch: null })],
  ['shin[1] was damaged, and is left out', (json) => keysOf(json).push({ ...key, frame: 'last' })],
  ['shin had keys out of order', (json) => keysOf(json).push(key)],
  ['"Leg" was joined to a missing point', set((json) => actorOf(json).skeleton.polybones[0], { start: 'gone' })],
  ['had the wrong size for its picture', (json) => layerOf(json).source.width++],
])('one bad value is repaired and reported: %s', async (message, edit) => {
  const warn = vi.fn();
  expect(await readProject(edited(edit), warn)).toEqual(bundle);
  expect(warn.mock.calls).toEqual([[expect.stringContaining(message)]]);
});

test('a repeated id is replaced, and a damaged picture costs only itself', async () => {
  const warn = vi.fn();
  const damaged = edited((json, entries) => {
    actorOf(json).layers.push(layerOf(json));
    entries[`pictures/${layerOf(json).source.picture}.png`][60] ^= 1;
  });
  const { layers, skeleton } = actorOf(await readProject(damaged, warn));
  expect([new Set(layers.map(({ id }) => id)).size, skeleton]).toEqual([2, actorOf(bundle).skeleton]);
  expect(warn.mock.calls.join()).toMatch(/pictures.*PNG picture is damaged.*a second layer had the id/);
});

test.each([
  ['a byte-order mark', (text) => Buffer.from(`\ufeff${text}`)],
  ['UTF-16', (text) => Buffer.from(`\ufeff${text}`, 'utf16le')],
  ['comments, tabs and CRLF', (text) => Buffer.from(`// mine\r\n${text.replaceAll(',"', ',\r\n\t"')}`)],
])('a document with %s opens', async (_, save) => {
  const entries = unzipSync(packed);
  const saved = zipSync({ ...entries, 'project.json': save(strFromU8(entries['project.json'])) });
  expect(await readProject(saved, expect.unreachable)).toEqual(bundle);
});

test.each(['Bädge 絵/', './', 'Badge\\'])('zipped again under %s, it opens', async (folder) => {
  const entries = Object.entries(unzipSync(packed)).flatMap(([path, bytes]) => [
    [`__MACOSX/${path}`, strToU8('resource fork')],
    [folder + path.replace('/', folder.at(-1)), bytes],
  ]);
  expect(await readProject(zipSync(Object.fromEntries(entries)), expect.unreachable)).toEqual(bundle);
});

test('stray references are dropped and reported, and the rest opens', async () => {
  const warn = vi.fn();
  const damaged = edited((json) => {
    const { skeleton, tracks } = actorOf(json);
    skeleton.joiningPoints[0].bond = 'gone';
    skeleton.polybones[0].layers.push('gone');
    tracks.bones.gone = [key];
    tracks.nodes[layerId] = [{ ...key, value: [{ x: 1, y: 1 }] }];
  });
  expect(await readProject(damaged, warn)).toEqual(bundle);
  expect(warn).toHaveBeenCalledTimes(4);
});

test('an archive cut anywhere is refused as bad input', async () => {
  for (let length = 0; length < packed.length - 22; length += 7) {
    await expect(readProject(packed.slice(0, length))).rejects.toThrow(InputError);
  }
});
