import { expect, test } from 'vitest';
import { riggedActor, sceneOf } from '../../tests/support/rigs.ts';
import { drawList } from './frames.ts';
import { restPose, samplePose, sampleScene } from './pose.ts';
import { restBonePose, restPlace } from './tracks.ts';

const key = (frame, rotation, easing = 'linear') => ({ frame, value: { ...restBonePose, rotation }, easing });

function swinging() {
  const actor = riggedActor(
    [
      {
        joints: [
          [0, 0],
          [100, 0],
        ],
      },
    ],
    { span: { first: 0, last: 5 } },
  );
  actor.tracks.bones['chain0.0'] = [key(0, 0), key(4, 1, 'hold'), key(8, 3)];
  return actor;
}

test('time is continuous, and holds stay holds', () => {
  const rotations = [0.4, 3.6, 4.5, 7.99, 8].map((frame) => samplePose(swinging(), frame).bones['chain0.0'].rotation);
  expect(rotations).toEqual([0.1, 0.9, 1, 1, 3]);
});

test('a pose has the turns of springs, the size, the flip and the layers whose time it is not', () => {
  const actor = swinging();
  actor.dynamics.turns['chain0.0'] = [0, 0, 0, 0, 0, 0, 0.5, 1];
  Object.assign(actor.flags, { scaledHeight: 50, flipped: true });
  expect(samplePose(actor, 6.5)).toEqual({
    place: restPlace,
    scale: 0.5,
    flipped: true,
    joiningPoints: {},
    bones: { 'chain0.0': { ...restBonePose, rotation: 1.75 } },
    nodes: {},
    hidden: { skin: true },
  });
  expect(samplePose(actor, 5.9).hidden).toEqual({});
});

test('a pose is plain data, and whoever makes one needs no keys', () => {
  const scene = sceneOf([swinging()]);
  const tipIn = (pose) => {
    const tip = { x: 0, y: 0 };
    drawList({ scene, pose, pictures: {} }).items[0].placement.place(100, 0, 0, 0, tip);
    return tip;
  };
  const made = { camera: null, actors: [{ ...restPose, bones: { 'chain0.0': { ...restBonePose, rotation: 0.5 } } }] };
  expect(tipIn(JSON.parse(JSON.stringify(sampleScene(scene, 2))))).toEqual(tipIn(made));
  expect(tipIn(made)).toEqual({ x: expect.closeTo(100 * Math.cos(0.5)), y: expect.closeTo(100 * Math.sin(0.5)) });
  expect(drawList({ scene, pose: { camera: null, actors: [null] }, pictures: {} }).items).toEqual([]);
});
