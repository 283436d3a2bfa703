import { expect, test } from 'vitest';
import { Timeline } from './timeline.ts';

// One second, and then two.
const timeline = new Timeline(
  [
    { frameCount: 20, frameRate: 20 },
    { frameCount: 8, frameRate: 4 },
  ],
  3,
);

test('each scene runs at its own rate, forwards and backwards', () => {
  expect([timeline.frameCount, timeline.duration]).toEqual([28, 3]);
  expect(timeline.advance(10, 1.5)).toEqual({ position: 24, hasWrapped: false });
  expect(timeline.advance(24, -1.5)).toEqual({ position: 10, hasWrapped: false });
});

test('time that passes an end comes round, however much it is', () => {
  expect(timeline.advance(24, 1.25)).toEqual({ position: 5, hasWrapped: true });
  expect(timeline.advance(5, -0.5)).toEqual({ position: 27, hasWrapped: true });
  expect(timeline.advance(5, 3000)).toEqual({ position: 5, hasWrapped: true });
});

test('frames are whole, but for slow motion, and never past the last of their scene', () => {
  expect(timeline.momentAt(21.8, 1)).toEqual({ scene: 4, frame: 1 });
  expect(timeline.momentAt(21.8, 0)).toEqual({ scene: 4, frame: 1 });
  expect(timeline.momentAt(21.8, -0.25)).toEqual({ scene: 4, frame: 1.75 });
  expect(timeline.momentAt(19.9, 0.25)).toEqual({ scene: 3, frame: 19 });
  expect(timeline.momentAt(28, 1)).toEqual({ scene: 4, frame: 7 });
});
