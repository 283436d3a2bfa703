import { expect, test } from 'vitest';
import { paint } from '../../../tests/support/hostPictures.ts';
import { BrushSelection } from './brush.ts';

/** Red with some grain, parted by a black line at x = 20, and blue from y = 20 on. It lies at (100, 100). */
const sheet = {
  x: 100,
  y: 100,
  ...paint(40, 40, (x, y) =>
    x === 20 ? [0, 0, 0, 255] : y < 20 ? [200 + ((x * y) % 9), 40, 40, 255] : [40, 40, 200, 255],
  ),
};
const brush = { radius: 12, tolerance: 0.2, erase: false };

function stroke(selection: BrushSelection, fields, ...points: number[][]) {
  const [start, ...rest] = points.map(([x, y]) => ({ x: 100 + x, y: 100 + y }));
  const paintTo = selection.beginStroke(start, { ...brush, ...fields });
  for (const point of [start, ...rest]) paintTo(point);
  return (...probes: number[][]) => probes.map(([x, y]) => selection.marks[y * 40 + x]);
}

test('a stroke keeps to its colour, within its radius, and does not jump a line', () => {
  const marked = stroke(new BrushSelection(sheet), {}, [-9, 16], [16, 16]);
  expect(marked([2, 18], [19, 16], [16, 22], [23, 16], [16, 1])).toEqual([1, 1, 0, 0, 0]);
});

test('at full tolerance it takes any colour; erasing and taking back restore', () => {
  const selection = new BrushSelection(sheet);
  const marked = stroke(selection, { tolerance: 1 }, [16, 16]);
  expect(marked([16, 22], [23, 16])).toEqual([1, 1]);
  stroke(selection, { erase: true, radius: 3 }, [23, 16]);
  expect(marked([16, 22], [23, 16])).toEqual([1, 0]);
  selection.takeBackStroke();
  expect(marked([23, 16])).toEqual([1]);
  selection.takeBackStroke();
  expect([selection.isEmpty, selection.marks.includes(1)]).toEqual([true, false]);
});
