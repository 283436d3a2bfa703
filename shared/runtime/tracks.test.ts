import { expect, test } from 'vitest';
import type { Easing } from '../document/document.ts';
import { padOffsets, restBonePose, restPlace, sampleTrack } from './tracks.ts';

const key = (frame: number, x: number, easing: Easing = 'linear') => ({ frame, value: { x, y: 0 }, easing });

test('a track without keys is at rest', () => {
  expect(sampleTrack('bones', undefined, 3)).toEqual(restBonePose);
  expect(sampleTrack('place', [], 3)).toEqual(restPlace);
});

test('runs are tweened, and frames before, between and after them are static', () => {
  const keys = [key(2, 10), key(6, 18, 'hold'), key(10, 0), key(12, -4)];
  const frames = [0, 2, 3, 4.5, 6, 9.9, 10, 11, 12, 99];
  expect(frames.map((frame) => sampleTrack('joiningPoints', keys, frame).x)).toEqual([
    10, 10, 12, 15, 18, 18, 0, -2, -4, -4,
  ]);
});

test('an easing curve is solved for time, and may overshoot', () => {
  // At t = ½ the curve is at x = ⅛ + ⅜(x1 + x2), and likewise for y.
  expect(sampleTrack('joiningPoints', [key(0, 0, [0, 1, 0, 2]), key(8, 8)], 1).x).toBeCloseTo(10, 5);
  expect(sampleTrack('joiningPoints', [key(0, 0, [1, 0, 0, 1]), key(8, 8)], 2).x).toBeLessThan(0.5);
});

test('nodes that a key leaves out are at rest', () => {
  const keys = [
    { frame: 0, value: [{ x: 2, y: 2 }], easing: 'linear' as const },
    { frame: 2, value: [], easing: 'linear' as const },
  ];
  expect(padOffsets(sampleTrack('nodes', keys, 1), 2).map(({ x }) => x)).toEqual([1, 0]);
  expect(padOffsets(sampleTrack('nodes', keys, 0), 2).map(({ x }) => x)).toEqual([2, 0]);
});
