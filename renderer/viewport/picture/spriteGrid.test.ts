import { expect, test } from 'vitest';
import { paint } from '../../../tests/support/hostPictures.ts';
import { spriteGrid } from './spriteGrid.ts';

test('only the cells that show something are kept, and they share their nodes', () => {
  const dash = paint(80, 80, (x, y) => [0, 0, 0, x > 25 && x < 50 && y === 10 ? 1 : 0]);
  const { points, triangles } = spriteGrid(dash, { x: 100, y: 0, width: 40, height: 40 }, 10);
  const nodes = Array.from({ length: points.length / 2 }, (_, node) => `${points[2 * node]},${points[2 * node + 1]}`);
  expect(nodes.sort()).toEqual(['110,0', '110,10', '120,0', '120,10', '130,0', '130,10']);
  expect(triangles).toHaveLength(12);
});
