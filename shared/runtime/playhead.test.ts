import { expect, test } from 'vitest';
import { advance, frameCountOf, momentAt, timeAt } from './playhead.ts';

// One second, and then two.
const scenes = [
  { frameCount: 20, frameRate: 20 },
  { frameCount: 8, frameRate: 4 },
];
const all = { first: 0, last: 27 };

test('each scene runs at its own rate, forwards and backwards', () => {
  expect([frameCountOf(scenes), timeAt(scenes)]).toEqual([28, 3]);
  expect(advance(scenes, all, true, 10, 1.5)).toEqual({ position: 24, hasLapped: false });
  expect(advance(scenes, all, true, 24, -1.5)).toEqual({ position: 10, hasLapped: false });
});

test('time that passes an end comes round, however much it is', () => {
  expect(advance(scenes, all, true, 24, 1.25)).toEqual({ position: 5, hasLapped: true });
  expect(advance(scenes, all, true, 5, -0.5)).toEqual({ position: 27, hasLapped: true });
  expect(advance(scenes, all, true, 5, 3000)).toEqual({ position: 5, hasLapped: true });
});

test('without a loop it stops on the frame at that end', () => {
  expect(advance(scenes, all, false, 24, 9)).toEqual({ position: 27, hasLapped: true });
  expect(advance(scenes, all, false, 24, -9)).toEqual({ position: 0, hasLapped: true });
});

test('it keeps within a range, and enters one that it lies before', () => {
  expect(advance(scenes, { first: 5, last: 14 }, true, 10, 0.375).position).toBe(7.5);
  expect(advance(scenes, { first: 5, last: 14 }, true, 0, 0.125).position).toBe(7.5);
});

test('time is continuous up to the end of each scene', () => {
  expect(momentAt(scenes, 19.75)).toEqual({ scene: 0, frame: 19.75 });
  expect(momentAt(scenes, 21.5)).toEqual({ scene: 1, frame: 1.5 });
  expect(momentAt(scenes, 28)).toEqual({ scene: 1, frame: 7 });
});
