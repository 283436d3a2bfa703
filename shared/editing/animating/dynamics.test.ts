import { describe, expect, test } from 'vitest';
import { riggedActor, sceneOf } from '../../../tests/support/rigs.ts';
import { decodeSts } from '../../codecs/sts/decode.ts';
import { encodeSts } from '../../codecs/sts/encode.ts';
import { createProject } from '../../document/create.ts';
import type { Scene, Spring } from '../../document/document.ts';
import { distance } from '../../geometry/vector.ts';
import { actorPlane } from '../../runtime/projection.ts';
import { skeletonAt } from '../../runtime/skeleton.ts';
import { restPlace } from '../../runtime/tracks.ts';
import { changeActor } from '../change.ts';
import { removePolybone } from '../rigging/skeleton.ts';
import { bakeDynamics, rebake } from './dynamics.ts';
import { createPin } from './pins.ts';
import { applyPreset } from './presets.ts';
import { keyValue, placeTrack } from './sheet.ts';
import { defaultSpring } from './springs.ts';
import { setPin, setSpring } from './springsAndPins.ts';

/** A spine, a leg with a foot, and a tail, all from the hips. */
const actor = riggedActor([
  {
    joints: [
      [100, 40],
      [100, 10],
    ],
  },
  {
    joints: [
      [100, 40],
      [108, 65],
      [100, 90],
      [115, 90],
    ],
  },
  {
    joints: [
      [100, 10],
      [80, 10],
      [60, 10],
      [40, 10],
    ],
  },
]);
const still = sceneOf([actor], { frameCount: 50 });
const frames = [...Array(50).keys()];
const hips = { kind: 'joiningPoints', id: '100,40', actor: actor.id } as const;

function tips(scene: Scene, frame: number) {
  const { toFrame } = actorPlane(scene, scene.actors[0], frame);
  return [...skeletonAt(scene.actors[0], frame).bones.values()].map(({ to }) => toFrame(to));
}
const [ANKLE, TOE, TAIL] = [2, 3, 6];

function pinned(scene: Scene, first = 0, last: number | null = null) {
  const pin = createPin(still, actor, 'chain1.1', 0, { first, last });
  return bakeDynamics(changeActor(scene, actor.id, (now) => setPin(now, pin)));
}

function sprung(scene: Scene, fields: Partial<Spring> = {}) {
  return bakeDynamics(changeActor(scene, actor.id, (now) => setSpring(now, 'chain2', { ...defaultSpring, ...fields })));
}

const squat = keyValue(keyValue(still, hips, 20, { x: -10, y: 18 }), hips, 49, { x: 0, y: 0 });

describe('a pin', () => {
  test('keeps a foot in place and flat in every frame, whether the hips or the whole actor move', () => {
    const lean = { ...restPlace, position: { x: 0.02, y: 0.03, z: 0 } };
    for (const scene of [pinned(squat), pinned(keyValue(still, placeTrack(actor.id), 30, lean))]) {
      for (const frame of frames) {
        expect(distance(tips(scene, frame)[ANKLE], { x: 100, y: 90 })).toBeLessThan(0.01);
        expect(distance(tips(scene, frame)[TOE], { x: 115, y: 90 })).toBeLessThan(0.01);
      }
    }
  });

  test('takes hold and lets go without a jump', () => {
    const scene = pinned(squat, 15, 25);
    const strays = frames.map((frame) => distance(tips(scene, frame)[ANKLE], tips(squat, frame)[ANKLE]));
    expect([strays[10], strays[30]]).toEqual([0, 0]);
    expect(strays[20]).toBeGreaterThan(20);
    expect(Math.max(...strays.slice(1).map((stray, at) => Math.abs(stray - strays[at])))).toBeLessThan(7);
  });
});

describe('a spring', () => {
  const lag = (scene: Scene, plain: Scene) =>
    frames.map((frame) => tips(scene, frame)[TAIL].y - tips(plain, frame)[TAIL].y);
  const drop = keyValue(still, hips, 6, { x: 0, y: 20 });

  test('lags behind a move, swings past, and comes to rest; mirrored, it does the same', () => {
    const lags = lag(sprung(drop), drop);
    expect(lags[0]).toBe(0);
    expect(lags[4]).toBeLessThan(-5);
    expect(Math.max(...lags)).toBeGreaterThan(2);
    expect(Math.abs(lags[49])).toBeLessThan(0.05);
    const flipped = changeActor(drop, actor.id, (now) => ({ ...now, flags: { ...now.flags, flipped: true } }));
    expect(lag(sprung(flipped), flipped)[4]).toBeCloseTo(lags[4], 2);
  });

  test('does nothing while nothing moves, and stays bounded at every setting', () => {
    expect(sprung(still).actors[0].dynamics.turns).toEqual({});
    const jolt = keyValue(still, hips, 1, { x: 300, y: 900 });
    for (const frequency of [0.2, 10]) {
      for (const damping of [0.05, 1]) {
        const turns = Object.values(sprung(jolt, { frequency, damping }).actors[0].dynamics.turns).flat();
        expect(Math.max(...turns.map(Math.abs))).toBeLessThan(Math.PI);
      }
    }
  });

  test('in a loop, has no seam: each beat is like the one before', () => {
    const { turns } = sprung(applyPreset(still, actor.id, 'bounce', { beats: 5 }), { damping: 0.1 }).actors[0].dynamics;
    const tip = turns['chain2.2'];
    expect(Math.max(...tip)).toBeGreaterThan(0.05);
    for (const frame of frames) expect(tip[(frame + 10) % 50]).toBeCloseTo(tip[frame], 2);
  });
});

test('the stream carries pins and springs within a quarter pixel, in fewer keys than frames', () => {
  const scene = sprung(pinned(squat));
  const { bytes, warnings } = encodeSts(createProject([scene]));
  const [decoded] = decodeSts(bytes).scenes;
  const errors = frames.flatMap((frame) =>
    tips(decoded, frame).map((tip, at) => distance(tip, tips(scene, frame)[at])),
  );
  expect(warnings).toEqual([]);
  expect(Math.max(...errors)).toBeLessThan(0.25);
  for (const keys of Object.values(decoded.actors[0].tracks.bones)) expect(keys.length).toBeLessThan(frames.length);
});

test('an edit bakes again only what it touched, and drops what has lost its bones', () => {
  const before = createProject([sprung(pinned(squat))]);
  const edited = (scene: Scene) => ({ ...before, scenes: [scene] });
  const renamed = edited({ ...before.scenes[0], name: 'other' });
  expect(rebake(before, renamed)).toBe(renamed);
  const shorter = rebake(before, edited({ ...before.scenes[0], frameCount: 30 }));
  expect(shorter.scenes[0].actors[0].dynamics.turns['chain1.0']).toHaveLength(30);
  const bare = changeActor(before.scenes[0], actor.id, (now) => ['chain1', 'chain2'].reduce(removePolybone, now));
  expect(rebake(before, edited(bare)).scenes[0].actors[0].dynamics).toEqual(actor.dynamics);
});
