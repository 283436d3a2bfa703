import fc from 'fast-check';
import { expect, test } from 'vitest';
import { emptyTexture, riggedActor, sceneOf, stageSize, still } from '../../tests/support/rigs.ts';
import { createActor, createLayer } from '../document/create.ts';
import type { Actor, Place, Scene } from '../document/document.ts';
import { distance } from '../geometry/vector.ts';
import { drawListAt } from './frames.ts';
import { nodesAt } from './nodeMotion.ts';
import { samplePose } from './pose.ts';
import { Projection, planeOf } from './projection.ts';
import { restCamera, restPlace } from './tracks.ts';

/** The frame is 200 wide, so the eye is 400 pixels, or 4 of these world units, from the stage. */
function actorAt(depths: number[], place: Partial<Place> = {}, fields: Partial<Actor> = {}) {
  const layers = depths.map((depth, index) =>
    createLayer(`${index}`, { texture: emptyTexture, planes: [{ normal: { x: 0, y: 0, z: 1 }, depth }] }),
  );
  const actor = createActor('actor', stageSize, 2, { worldUnit: 100, layers, ...fields });
  actor.tracks.place = still({ ...restPlace, ...place });
  return actor;
}

function seen(scene: Scene, x: number, y: number, delta = 0, view = {}) {
  return drawListAt(scene, 0, {}, view).items.map(({ placement }) => {
    const out = { x: 0, y: 0 };
    placement.place(x, y, 0, delta, out);
    return [out.x, out.y].map((value) => Math.round(value * 1e6) / 1e6 + 0);
  });
}

const vector = (x: number, y: number, z: number) => ({ x, y, z });

test('head on, depth changes only the order', () => {
  const actor = actorAt([0, 7, -2, 0]);
  actor.layers[0].planes[0].normal = vector(0.6, 0, 0.8);
  const staged = drawListAt(sceneOf([actor]), 0).items;
  expect(staged.map(({ layer }) => layer.name)).toEqual(['1', '0', '3', '2']);
  expect(staged.map(({ placement }) => [placement.scale, placement.mirrored])).toEqual(Array(4).fill([1, false]));
  expect(seen(sceneOf([actor]), 30, 20, 1.5)).toEqual(Array(4).fill([30, 20]));
  expect(seen(sceneOf([actor]), 30, 20, 0, { scale: 2, window: { x: 5, y: 6 } })[0]).toEqual([55, 34]);
});

test('a moving camera shows planes and depth deltas as parallax', () => {
  const camera = still({ ...restCamera, position: vector(0.2, 0, 0) });
  expect(seen(sceneOf([actorAt([4, 0, -2])], { camera }), 30, 20)).toEqual([
    [20, 20],
    [10, 20],
    [-10, 20],
  ]);
  expect(seen(sceneOf([actorAt([0])], { camera }), 30, 20, 4)).toEqual([[20, 20]]);
});

test('a tilted plane is nearer on one side than on the other', () => {
  const actor = actorAt([0], { position: vector(0, 0.1, 0) });
  actor.layers[0].planes[0].normal = vector(0.6, 0, 0.8);
  // The rays through x = 100 ± 80 meet the plane at 320 / (320 ± 48) of the stage's distance.
  expect([20, 180].map((x) => seen(sceneOf([actor]), x, 50)[0][1])).toEqual([58.5, 61.5]);
});

test('an actor with a line-of-sight offset looks as it was captured once it stands at that offset', () => {
  const fields = { lineOfSight: { x: 40, y: 0 } };
  expect(seen(sceneOf([actorAt([4, 0], { offset: { x: 40, y: 0 } }, fields)]), 30, 20)).toEqual([
    [70, 20],
    [70, 20],
  ]);
  expect(seen(sceneOf([actorAt([4, 0], {}, fields)]), 30, 20)).toEqual([
    [50, 20],
    [30, 20],
  ]);
});

test('actors recede, turn about their centres, flip and scale', () => {
  const { flags } = actorAt([]);
  const far = sceneOf([actorAt([0], { position: vector(0, 0, 4) })]);
  expect([seen(far, 0, 0)[0], drawListAt(far, 0).items[0].placement.scale]).toEqual([[50, 25], 0.5]);
  expect(seen(sceneOf([actorAt([0], { rotation: vector(0, 0, Math.PI / 2) })]), 110, 50)).toEqual([[100, 60]]);
  expect(seen(sceneOf([actorAt([0], {}, { flags: { ...flags, scaledHeight: 50 } })]), 30, 20)).toEqual([[15, 10]]);
  for (const actor of [
    actorAt([0], { rotation: vector(0, Math.PI, 0) }),
    actorAt([0], {}, { flags: { ...flags, flipped: true } }),
  ]) {
    expect(seen(sceneOf([actor]), 30, 20)).toEqual([[170, 20]]);
    expect(drawListAt(sceneOf([actor]), 0).items[0].placement.mirrored).toBe(true);
  }
});

test('layers of several actors interleave by depth, and those behind the camera or out of their span are left out', () => {
  const [first, second] = [actorAt([0, 2, 0]), actorAt([0, -9], { position: vector(0, 0, 1) })];
  first.layers[2].span = { first: 1, last: 2 };
  const order = (frame: number, z: number) =>
    drawListAt(
      sceneOf([first, second], { camera: still({ ...restCamera, position: vector(0, 0, z) }) }),
      frame,
    ).items.map(({ actor, layer }) => (actor === first ? 'a' : 'b') + layer.name);
  expect(order(0, 2)).toEqual(['a1', 'b0', 'a0']);
  expect(order(2, 2)).toEqual(['a1', 'b0', 'a0', 'a2']);
  expect(order(0, 4.5)).toEqual(['a1', 'b0']);
});

test('from any viewpoint points stay finite, and those in view map back to the actor’s plane', () => {
  const part = fc.noBias(fc.integer({ min: -300, max: 300 })).map((value) => value / 100);
  const triple = fc.record({ x: part, y: part, z: part });
  const pose = fc.record({ position: triple, rotation: triple });
  let inView = 0;
  const property = fc.property(pose, pose, fc.boolean(), (place, camera, flipped) => {
    const actor = actorAt([0], place, {
      flags: { ...actorAt([]).flags, flipped, scaledHeight: 70 },
      lineOfSight: { x: 9, y: 4 },
    });
    const scene = sceneOf([actor], { camera: still(camera) });
    const plane = planeOf(
      new Projection(scene, actor, samplePose(actor, 0), camera, { scale: 3, window: { x: 7, y: 1 } }),
    );
    expect(seen(scene, 30, 20, -50).flat().every(Number.isFinite)).toBe(true);
    const back = plane.fromFrame({ x: 250, y: 120 });
    if (!back) return;
    inView++;
    expect(distance(plane.toFrame(back), { x: 250, y: 120 })).toBeLessThan(1e-6);
  });
  fc.assert(property, { seed: 317, numRuns: 200 });
  expect(inView).toBeGreaterThan(50);
});

test('primitives follow the bones and then the nodes, without a jump outside a concave mesh', () => {
  const nodes = [
    [0, 0],
    [100, 0],
    [100, 80],
    [50, 20],
    [0, 80],
  ].map(([x, y]) => ({ x, y }));
  const mesh = { nodes, boundary: [0, 1, 2, 3, 4], grid: null };
  const actor = riggedActor(
    [
      {
        joints: [
          [0, 0],
          [100, 0],
        ],
        poses: [{ stretch: 2 }],
      },
    ],
    { mesh },
  );
  actor.tracks.nodes.skin = still(nodes.map((_, node) => ({ x: 0, y: node === 2 ? 12 : 0 })));
  const scene = sceneOf([actor]);
  expect(nodesAt(actor, actor.layers[0], 0)[2]).toEqual({ x: expect.closeTo(200), y: expect.closeTo(92) });
  expect(seen(scene, 100, 80)).toEqual([[200, 92]]);
  expect(seen(scene, 100, 40)).toEqual([[200, 46]]);
  const across = Array.from({ length: 280 }, (_, step) => seen(scene, step / 2 - 20, 70)[0][1]);
  expect(Math.max(...across.slice(1).map((y, step) => Math.abs(y - across[step])))).toBeLessThan(0.5);
});
