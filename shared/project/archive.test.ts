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

test.each([
  ['version 2 project from a newer Sinew', (json) => Object.assign(json, { version: 2, project: 'unknown to us' })],
  ['at scenes[0].actors[0].layers[0].opacity', (json) => Object.assign(actorOf(json).layers[0], { opacity: 'half' })],
  ['keys are out of order', (json) => actorOf(json).tracks.bones.shin.push(key)],
  ['"Leg" is joined to a missing point', (json) => actorOf(json).skeleton.joiningPoints.pop()],
  ['a picture of the wrong size', (json) => actorOf(json).layers[0].source.width++],
  ['the same id', (json) => actorOf(json).layers.push(actorOf(json).layers[0])],
])('a fault is named: %s', async (message, edit) => {
  await expect(readProject(edited(edit))).rejects.toThrow(message);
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
