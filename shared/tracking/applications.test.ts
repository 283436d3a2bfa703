import { expect, test } from 'vitest';
import { pixel } from '../../tests/support/hostPictures.ts';
import { marble, paint } from '../../tests/support/meshes.ts';
import { economizeMotion } from '../codecs/mesh2d/economize.ts';
import { encodeMesh2 } from '../codecs/mesh2d/encode.ts';
import { innerGrid } from '../document/mesh/uniform.ts';
import { retime } from '../editing/animating/retime.ts';
import { actionFrames, activity, nodeTrails } from '../editing/animating/summary.ts';
import { setMesh } from '../editing/meshes/mesh.ts';
import { shifted, toCoordinates } from '../geometry/coordinates.ts';
import { psnr } from '../image/psnr.ts';
import { renderFrame } from '../render/renderFrame.ts';
import { nodesAt } from '../runtime/nodeMotion.ts';
import { codeFootage } from './footageCoding.ts';
import { layMesh } from './layMesh.ts';
import { layLogo, replaceSurface } from './surfaces.ts';
import { trackedBundle, withMotionOnFrame, withTrackedNodes } from './trackedKeys.ts';

const mesh = innerGrid({ x: 8, y: 8, width: 32, height: 32 }, 16);
const slid = (x) => shifted(toCoordinates(mesh.nodes), { x, y: 0 });
const { project, pictures } = trackedBundle(
  'Slide',
  paint(64, 48, marble),
  mesh,
  [0, 0, 4, 12, 12, 12, 18].map(slid),
  25,
);
const [scene] = project.scenes;
const { id } = scene.actors[0].layers[0];
const slides = ({ actors: [actor], frameCount }) =>
  Array.from({ length: frameCount }, (_, frame) => nodesAt(actor, actor.layers[0], frame)[0].x - 8);
const red = paint(5, 5, () => [255, 0, 0, 255]);

test('tracking on from a frame replaces only the keys that it reaches', () => {
  expect(slides(withTrackedNodes(scene, id, [1, 2].map(slid), 2))).toEqual([0, 0, 1, 2, 12, 12, 18]);
  expect(slides(withTrackedNodes(scene, id, [7, 8].map(slid), 6)).slice(5)).toEqual([12, 7, 8]);
});

test('a new surface and a logo move with the mesh', () => {
  const shown = (edit, x) => pixel(renderFrame(edit.scene, 3, { ...pictures, ...edit.pictures }), x, 24);
  const replaced = replaceSurface(scene, id, red);
  expect([19, 20, 51].map((x) => shown(replaced, x))).toEqual([[0, 0, 0, 0], pixel(red, 0, 0), pixel(red, 0, 0)]);
  const branded = layLogo(scene, id, 'Logo', red);
  expect([27, 28, 43, 44].map((x) => shown(branded, x)[1] === 0)).toEqual([false, true, true, false]);
});

test('a mesh laid on footage replaces one that was never tracked, and its logo is tracked along', () => {
  const lay = (on, name) => layMesh(on, { id: name, source: scene.actors[0].layers[0].source, mesh, frame: 2 });
  const laid = lay(
    lay({ ...scene, actors: [], footage: { name: 'take.mp4', path: null, step: 1 } }, 'first'),
    'second',
  );
  const branded = layLogo(laid, 'second', 'Logo', red).scene;
  const tracked = withMotionOnFrame(branded, 'second', [0, 5].map(slid), 2);
  const [actor] = lay(tracked, 'third').actors;
  expect(actor.layers.map((layer) => [layer.name, layer.visible, nodesAt(actor, layer, 3)[0].x])).toEqual([
    ['Surface 1', false, 13],
    ['Logo', true, 13],
    ['Surface 2', true, 8],
  ]);
  expect(retime(tracked, 25, 4).footage.step).toBe(0.25);
});

test('a new mesh keeps the motion of the old', () => {
  const actor = setMesh(scene.actors[0], id, innerGrid({ x: 8, y: 8, width: 32, height: 32 }, 8));
  expect([actor.tracks.nodes[id][3].value.length, slides({ ...scene, actors: [actor] })]).toEqual([25, slides(scene)]);
});

test('slow motion and a new frame rate interpolate the nodes', () => {
  expect(slides(retime(scene, 25, 2)).slice(2, 7)).toEqual([0, 2, 4, 8, 12]);
  const faster = retime(scene, 30);
  expect([faster.frameRate, faster.frameCount, slides(faster)[3]]).toEqual([30, 9, 8]);
  expect(() => retime(scene, 0)).toThrow('above 0');
});

test('the summary finds the trails and the action', () => {
  const [actor] = scene.actors;
  expect(nodeTrails(actor, actor.layers[0], 1, 3)[0].map(({ x }) => x)).toEqual([8, 12, 20]);
  expect(activity(scene)).toEqual([0, 0, 4, 8, 0, 0, 6]);
  expect(actionFrames(activity(scene))).toEqual([3, 6]);
  expect([actionFrames(activity(scene), 2), actionFrames([0, 0])]).toEqual([[3], []]);
});

test('a clip gets a new key picture at a cut, and plays on in slow motion', async () => {
  const swell = (x, time) => x + 0.7 * time * Math.sin((Math.PI * x) / 96);
  const frames = Array.from({ length: 8 }, (_, time) =>
    paint(96, 64, (x, y) => marble(swell(x, time), time < 5 ? y : 500 - 2 * y)),
  );
  const coded = await codeFootage('Clip', { frames, frameCount: 8 }, { frameRate: 25, spacing: 16, leastPsnr: 28 });
  const [clip] = coded.project.scenes;
  expect(clip.actors[0].layers.map(({ span }) => span)).toEqual([
    { first: 0, last: 4 },
    { first: 5, last: 7 },
  ]);
  for (const time of [4, 5, 7]) expect(psnr(renderFrame(clip, time, coded.pictures), frames[time])).toBeGreaterThan(30);
  expect(retime(clip, 50).actors[0].layers.map(({ span }) => span)).toEqual([
    { first: 0, last: 9 },
    { first: 10, last: 15 },
  ]);
});

test('economical rounding saves bits and never lags by more than a pixel', () => {
  const fine = innerGrid({ x: 0, y: 0, width: 160, height: 160 }, 16);
  const frames = Array.from({ length: 40 }, (_, time) =>
    toCoordinates(fine.nodes).map((value, at) => value + time * (0.6 + Math.sin(at) / 9)),
  );
  const exact = { ...fine, frames };
  const rounded = economizeMotion(exact);
  expect(encodeMesh2([rounded], 2).length).toBeLessThan(0.9 * encodeMesh2([exact], 2).length);
  expect(
    Math.max(
      ...frames.flatMap((frame, time) => [...frame].map((value, at) => Math.abs(value - rounded.frames[time][at]))),
    ),
  ).toBeLessThanOrEqual(1);
});
