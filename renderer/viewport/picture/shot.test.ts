import { expect, test } from 'vitest';
import { createActor, createLayer } from '../../../shared/document/create.ts';
import { addNode } from '../../../shared/editing/meshes/mesh.ts';
import { restPose } from '../../../shared/runtime/pose.ts';
import { inView, samePicture } from './shot.ts';

const layer = createLayer('Body', { source: { picture: 'p', x: 0, y: 0, width: 100, height: 50 } });
const actor = createActor('Puppet', { width: 100, height: 50 }, 2, { layers: [layer] });
const pictures = { p: { width: 100, height: 50, data: new Uint8Array(20_000) } };

function shotOf(shown = actor, pose = restPose) {
  const scene = { id: 's', width: 100, height: 50, background: null, actors: [shown] };
  const shot = { scene, pose: { camera: null, actors: [pose] }, pictures, uncut: true };
  return inView(shot, { x: -300, y: 20, zoom: 8 }, { width: 200, height: 900 }, 2);
}

test('only what is in view is drawn, in device pixels', () => {
  expect(shotOf()).toMatchObject({ scale: 16, window: { x: 600, y: 0, width: 400, height: 800 } });
});

test('rigging does not draw the picture again, but a change to a layer does', () => {
  const rigged = addNode(actor, layer.id, { x: 1, y: 1 });
  expect(samePicture(shotOf(), shotOf(rigged))).toBe(true);
  expect(samePicture(shotOf(), shotOf({ ...actor, layers: [{ ...layer, opacity: 0.5 }] }))).toBe(false);
});

test('in a pose that moves something, rigging does', () => {
  const pose = { ...restPose, bones: { arm: { rotation: 1, stretch: 1, bend: 0 } } };
  expect(samePicture(shotOf(actor, pose), shotOf(actor, structuredClone(pose)))).toBe(true);
  expect(samePicture(shotOf(actor, pose), shotOf(addNode(actor, layer.id, { x: 1, y: 1 }), pose))).toBe(false);
});
