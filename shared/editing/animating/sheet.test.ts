import { describe, expect, test } from 'vitest';
import { riggedActor, sceneOf } from '../../../tests/support/rigs.ts';
import { createProject } from '../../document/create.ts';
import type { Pin, Scene } from '../../document/document.ts';
import { skeletonAt } from '../../runtime/skeleton.ts';
import { addActor, copyActor, removeScene } from './cast.ts';
import { beginAnimating } from './keys.ts';
import {
  cameraTrack,
  closeLoop,
  copyKeys,
  holdUntil,
  insertKey,
  keyValue,
  moveKeys,
  pasteKeys,
  removeKeys,
  setEasing,
  shiftTrack,
  trackKeys,
  valueAt,
} from './sheet.ts';
import { setPin } from './springsAndPins.ts';

const actor = riggedActor([
  {
    joints: [
      [0, 0],
      [10, 0],
      [20, 0],
    ],
  },
]);
const scene = sceneOf([actor], { frameCount: 40 });
const track = { kind: 'bones', id: 'chain0.0', actor: actor.id } as const;
const turned = (rotation: number) => ({ rotation, stretch: 1, bend: 0 });
const keyed = keyValue(keyValue(scene, track, 10, turned(1)), track, 20, turned(2));
const summary = (edited: Scene) => trackKeys(edited, track).map(({ frame, value }) => `${frame}:${value.rotation}`);
const at = (...frames: number[]) => frames.map((frame) => ({ track, frame }));

describe('keys', () => {
  test('a first key at a later frame pins the rest pose at frame 0, also the camera’s', () => {
    expect(summary(keyed)).toEqual(['0:0', '10:1', '20:2']);
    expect(summary(keyValue(scene, track, 0, turned(1)))).toEqual(['0:1']);
    const moved = { ...valueAt(scene, cameraTrack, 0), position: { x: 2, y: 0, z: 0 } };
    expect(keyValue(scene, cameraTrack, 8, moved).camera.map(({ value }) => value.position.x)).toEqual([0, 2]);
  });

  test('without auto-key a pose changes all keys alike, and adds none', () => {
    expect(summary(shiftTrack(keyed, track, 10, turned(4)))).toEqual(['0:3', '10:4', '20:5']);
    expect(summary(shiftTrack(scene, track, 10, turned(4)))).toEqual(['0:4']);
  });

  test('moved keys replace those they land on, but not each other', () => {
    expect(summary(moveKeys(keyed, at(10), (frame) => frame + 10))).toEqual(['0:0', '20:1']);
    expect(summary(moveKeys(keyed, at(10, 20), (frame) => frame + 10))).toEqual(['0:0', '20:1', '30:2']);
    expect(moveKeys(keyed, at(10), (frame) => frame - 11)).toBe(keyed);
  });

  test('scaled keys play slower, and reversed keys backwards, curves and all', () => {
    const eased = setEasing(keyed, at(10), [0.9, 0.1, 0.7, 1.4]);
    const slow = moveKeys(eased, at(0, 10, 20), (frame) => frame * 2);
    const backwards = moveKeys(eased, at(0, 10, 20), (frame) => 20 - frame);
    for (let frame = 0; frame <= 20; frame++) {
      const { rotation } = valueAt(eased, track, frame);
      expect(valueAt(slow, track, 2 * frame).rotation).toBeCloseTo(rotation, 5);
      expect(valueAt(backwards, track, 20 - frame).rotation).toBeCloseTo(rotation, 5);
    }
  });

  test('a key set on a curve leaves the motion as it is', () => {
    const eased = setEasing(keyed, at(10), [0.3, 1.5, 0.6, 1]);
    const divided = insertKey(insertKey(eased, track, 12), track, 17);
    expect(trackKeys(divided, track).map(({ frame }) => frame)).toEqual([0, 10, 12, 17, 20]);
    for (let frame = 10; frame <= 20; frame++) {
      expect(valueAt(divided, track, frame).rotation).toBeCloseTo(valueAt(eased, track, frame).rotation, 5);
    }
  });

  test('pasted keys keep their spacing and lengthen the scene; those of a track that has gone are left out', () => {
    const copied = copyKeys(keyed, at(10, 20));
    const pasted = pasteKeys(keyed, copied, 35);
    expect(summary(pasted)).toEqual(['0:0', '10:1', '20:2', '35:1', '45:2']);
    expect(pasted.frameCount).toBe(46);
    const empty = { ...scene, actors: [] };
    expect(pasteKeys(empty, copied, 0)).toBe(empty);
  });

  test('a pose is held, and a loop closed', () => {
    expect(summary(holdUntil(keyed, [track], 16))).toEqual(['0:0', '10:1', '16:1', '20:2']);
    expect(summary(closeLoop(keyed, 10, 30))).toEqual(['0:0', '10:1', '20:2', '30:1']);
  });

  test('posing again keeps the easing, and the track goes with its last key', () => {
    const held = setEasing(keyed, at(10), 'hold');
    expect(trackKeys(keyValue(held, track, 10, turned(3)), track)[1].easing).toBe('hold');
    expect(removeKeys(held, at(0, 10, 20))).toEqual(scene);
  });

  test('a still gets two seconds, and an animation keeps its length', () => {
    expect(beginAnimating({ ...scene, frameCount: 1 }).frameCount).toBe(2 * scene.frameRate);
    expect(beginAnimating(scene)).toBe(scene);
  });
});

test('a new pin makes the others on its bone give way', () => {
  const pin = (id: string, first: number, last: number | null): Pin => ({
    id,
    bone: 'chain0.1',
    first,
    last,
    x: 0,
    y: 0,
    side: 1,
    turn: 0,
  });
  const pins = [pin('early', 0, 10), pin('within', 12, 14), pin('late', 18, null), pin('new', 8, 20)];
  const spans = pins.reduce(setPin, actor).dynamics.pins.map(({ id, first, last }) => `${id} ${first}-${last}`);
  expect(spans).toEqual(['early 0-7', 'late 21-null', 'new 8-20']);
});

describe('cast', () => {
  test('a copy of an actor moves like it, and shares no id and no name with it', () => {
    const [original, copy] = addActor(keyed, copyActor(keyed.actors[0])).actors;
    const [posed, copied] = [original, copy].map((each) => [...skeletonAt(each, 15).bones.values()]);
    expect(copied.map(({ to }) => to)).toEqual(posed.map(({ to }) => to));
    expect(JSON.stringify([copy.skeleton.polybones[0].bones, copy.tracks])).not.toContain('chain0');
    expect(copy.skeleton.polybones[0].layers).toEqual([copy.layers[0].id]);
    expect([copy.name, copy.layers[0].id === 'skin']).toEqual(['actor 2', false]);
  });

  test('a project keeps its last scene', () => {
    const project = createProject([scene]);
    expect(removeScene(project, scene.id)).toBe(project);
  });
});
