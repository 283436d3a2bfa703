import { expect, test } from 'vitest';
import type { Easing } from '../document/document.ts';
import { bonePoseAt, nodeOffsetsAt, offsetAt, placeAt, restBonePose, restPlace } from './tween.ts';

const key = (frame: number, x: number, easing: Easing = 'linear') => ({ frame, value: { x, y: 0 }, easing });

test('a track without keys is at rest', () => {
  expect(bonePoseAt(undefined, 3)).toEqual(restBonePose);
  expect(placeAt([], 3)).toEqual(restPlace);
});

test('runs are tweened, and frames before, between and after them are static', () => {
  const keys = [key(2, 10), key(6, 18, 'hold'), key(10, 0), key(12, -4)];
  const frames = [0, 2, 3, 4.5, 6, 9.9, 10, 11, 12, 99];
  expect(frames.map((frame) => offsetAt(keys, frame).x)).toEqual([10, 10, 12, 15, 18, 18, 0, -2, -4, -4]);
});

test('an easing curve is solved for time, and may overshoot', () => {
  // At t = ½ the curve is at x = ⅛ + ⅜(x1 + x2), and likewise for y.
  expect(offsetAt([key(0, 0, [0, 1, 0, 2]), key(8, 8)], 1).x).toBeCloseTo(10, 5);
  expect(offsetAt([key(0, 0, [1, 0, 0, 1]), key(8, 8)], 2).x).toBeLessThan(0.5);
});

test('nodes that a key leaves out are at rest', () => {
  const keys = [
    { frame: 0, value: [{ x: 2, y: 2 }], easing: 'linear' as const },
    { frame: 2, value: [], easing: 'linear' as const },
  ];
  expect(nodeOffsetsAt(keys, 1, 2).map(({ x }) => x)).toEqual([1, 0]);
  expect(nodeOffsetsAt(keys, 0, 2).map(({ x }) => x)).toEqual([2, 0]);
});
