import { expect, test } from 'vitest';
import { paint } from '../../tests/support/hostPictures.ts';
import { riggedActor, sceneOf, stageSize } from '../../tests/support/rigs.ts';
import { drawListAt } from '../runtime/frames.ts';
import { SpriteMesh } from './spriteMesh.ts';

/** A ring with a stray dot, so that there are hollows, a hull to trim to, and something easy to lose. */
const shows = (x, y) => Math.abs(Math.hypot((x - 90) / 2, y - 50) - 30) < 9 || (x === 190 && y === 5);
const picture = paint(stageSize.width, stageSize.height, (x, y) => (shows(x, y) ? [9, 9, 9, 255] : [0, 0, 0, 0]));
const sprite = { picture, area: { x: 0, y: 0, ...stageSize } };

function itemBent(first, second) {
  const joints = [
    [10, 50],
    [100, 50],
    [190, 50],
  ];
  return drawListAt(sceneOf([riggedActor([{ joints, poses: [{ rotation: first }, { rotation: second }] }])]), 0)
    .items[0];
}

function trianglesOf({ positions, places, indices }) {
  const corner = (at) => ({
    x: places[3 * at] * picture.width,
    y: places[3 * at + 1] * picture.height,
    at: [positions[2 * at], positions[2 * at + 1]],
  });
  return Array.from({ length: indices.length / 3 }, (_, first) =>
    [0, 1, 2].map((each) => corner(indices[3 * first + each])),
  );
}

const turn = (a, b, c) => (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
const holds = ([a, b, c], point) => turn(a, b, point) > 0 && turn(b, c, point) > 0 && turn(c, a, point) > 0;

test('a rigid turn takes few triangles, and a bend gets more where it needs them', () => {
  const mesh = new SpriteMesh(sprite, 1);
  const [atRest, turned, bent] = [itemBent(0, 0), itemBent(1, 0), itemBent(0, 1)].map(
    (item) => mesh.fit(item).indices.length / 3,
  );
  expect(turned).toBe(atRest);
  expect(atRest).toBeLessThan(100);
  expect(bent).toBeGreaterThan(2 * atRest);
});

test('each pixel that shows lies in one triangle, which takes it to within a pixel of the warp', () => {
  const item = itemBent(0.2, -1.1);
  const triangles = trianglesOf(new SpriteMesh(sprite, 1).fit(item));
  let worst = 0;
  for (let pixel = 0; pixel < picture.width * picture.height; pixel++) {
    if (picture.data[4 * pixel + 3] === 0) continue;
    const point = { x: (pixel % picture.width) + 0.503, y: Math.floor(pixel / picture.width) + 0.507 };
    const holders = triangles.filter((triangle) => holds(triangle, point));
    expect(holders).toHaveLength(1);
    const [a, b, c] = holders[0];
    const shares = [turn(point, b, c), turn(a, point, c), turn(a, b, point)].map((area) => area / turn(a, b, c));
    const [x, y] = [0, 1].map((axis) => shares[0] * a.at[axis] + shares[1] * b.at[axis] + shares[2] * c.at[axis]);
    item.placement.place(point.x, point.y, 0, 0, point);
    worst = Math.max(worst, Math.hypot(point.x - x, point.y - y));
  }
  expect(worst).toBeLessThan(1);
});

test('no corner lies on another triangle’s side, where a crack would open', () => {
  const triangles = trianglesOf(new SpriteMesh(sprite, 1).fit(itemBent(0, 1.2)));
  const corners = triangles.flat();
  const liesOn = (point, from, to) =>
    Math.abs(turn(from, to, point)) < 1e-3 &&
    (point.x - from.x) * (to.x - point.x) + (point.y - from.y) * (to.y - point.y) > 1e-2;
  const cracks = triangles.filter((triangle) =>
    triangle.some((from, at) => corners.some((point) => liesOn(point, from, triangle[(at + 1) % 3]))),
  );
  expect(cracks).toEqual([]);
});
