import { deflateSync, inflateSync } from 'fflate';
import { expect, test } from 'vitest';
import { BitReader } from '../../bits/bitReader.ts';
import { createActor, createLayer, createProject, createScene } from '../../document/create.ts';
import { joined, words } from './boxes.ts';
import { readManifest, writeManifest } from './manifest.ts';

const size = { width: 8, height: 8 };
const coding = { method: 2, origin: { x: 0, y: 0 }, scale: 1, motionScale: 2, texture: { block: 0, layer: 0 } };

function manifestWith(layerFields = {}) {
  const actor = createActor('A', size, 2, { id: 'a', layers: [createLayer('L', { id: 'l', ...layerFields })] });
  return { project: createProject([createScene('S', size, { id: 's', actors: [actor] })]), tracks: [coding] };
}

const jsonOf = (bytes) => JSON.parse(Buffer.from(inflateSync(bytes.subarray(4))).toString());

function readEdited(edit) {
  const json = jsonOf(writeManifest(manifestWith()));
  edit(json.project.scenes[0], json);
  const text = Buffer.from(JSON.stringify(json));
  return readManifest(new BitReader(joined([words([text.length]), deflateSync(text)])));
}

test('what the document gains stays out of the manifest, and comes back as its default', () => {
  const bytes = writeManifest(manifestWith({ locked: true, blend: 'multiply' }));
  expect(bytes).toEqual(writeManifest(manifestWith()));
  expect(readManifest(new BitReader(bytes))).toEqual(manifestWith());
});

test('it has every member that the first reader of version 1 requires', () => {
  const [actor] = jsonOf(writeManifest(manifestWith())).project.scenes[0].actors;
  expect(actor.layers[0]).toMatchObject({ source: null, texture: null, mesh: null });
  expect(actor.skeleton).toEqual({ name: '', orientation: 0, joiningPoints: [], polybones: [] });
  expect(actor.tracks).toEqual({ place: [], bones: {}, joiningPoints: {}, nodes: {} });
});

const still = { position: { x: 0, y: 0, z: 0 }, rotation: { x: 0, y: 0, z: 0 } };
const key = (frame, easing = 'hold') => ({ frame, value: still, easing });

test.each([
  ['scenes[0].width: expected a whole number', (scene) => Object.assign(scene, { width: '8' })],
  ['scenes[0].background: expected a list of 3', (scene) => Object.assign(scene, { background: [0, 0] })],
  ['scenes[0].camera: expected keys in order', (scene) => Object.assign(scene, { camera: [key(1), key(1)] })],
  ['camera[0].easing: expected linear or hold', (scene) => Object.assign(scene, { camera: [key(0, 'fast')] })],
  ['layers[0].opacity: expected 0 to 1', (scene) => Object.assign(scene.actors[0].layers[0], { opacity: 2 })],
  ['actors[0].flags: expected an object', (scene) => delete scene.actors[0].flags],
  ['tracks[0].texture.block: expected a whole', (_, json) => Object.assign(json.tracks[0], { texture: {} })],
])('a bad value is refused by its path: %s', (message, edit) => {
  expect(() => readEdited(edit)).toThrow(message);
});
