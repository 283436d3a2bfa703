import { expect, test } from 'vitest';
import { marble, paint, seeded } from '../../tests/support/meshes.ts';
import { meshTriangles } from '../document/mesh/triangulate.ts';
import { coveringGrid } from '../document/mesh/uniform.ts';
import { toCoordinates } from '../geometry/coordinates.ts';
import { createSurface, toBitmap } from './bitmap.ts';
import { drawTriangles } from './triangles.ts';

function draw(picture, move, { side = 64, area = picture, opacity = 1, spacing = 8 } = {}) {
  const mesh = coveringGrid({ x: 0, y: 0, ...area }, spacing, 2);
  const surface = createSurface(side, side);
  const moved = toCoordinates(mesh.nodes.map(move));
  drawTriangles(surface, picture, toCoordinates(mesh.nodes), moved, meshTriangles(mesh), opacity);
  return surface;
}

const alphas = ({ data }) => [...data.filter((_, at) => at % 4 === 3)];
const turned = ({ x, y }) => ({ x: 25 + 0.8 * x - 0.6 * y, y: 5 + 0.6 * x + 0.8 * y });
const red = paint(32, 32, () => [255, 0, 0, 255]);

test('a mesh at rest reproduces its picture, also where it reaches beyond it', () => {
  const picture = paint(64, 64, (x, y) => [...marble(x, y).slice(0, 3), 40 + 3 * x]);
  expect(toBitmap(draw(picture, (node) => node))).toEqual(picture);
  const overhang = draw(red, (node) => node, { area: { x: -5, y: -5, width: 50, height: 50 } });
  expect(toBitmap(overhang)).toEqual(paint(64, 64, (x, y) => (x < 32 && y < 32 ? [255, 0, 0, 255] : [0, 0, 0, 0])));
});

test('every pixel of half-transparent art is drawn exactly once', () => {
  const random = seeded(2);
  const shake = (value) => 2 * value - 16 + Math.round(random() * 10) / 2;
  const glass = paint(48, 48, () => [0, 90, 200, 102]);
  const surface = draw(glass, ({ x, y }) => ({ x: shake(x), y: shake(y) }), { opacity: 0.5 });
  expect(new Set(alphas(surface).map((alpha) => alpha.toFixed(4)))).toEqual(new Set(['0.2000']));
});

test.each([
  ['turned', turned],
  ['mirrored', ({ x, y }) => turned({ x: 32 - x, y })],
])('the boundary of a %s mesh is antialiased and keeps its area', (_, move) => {
  const cover = alphas(draw(red, move));
  expect(Math.abs(cover.reduce((sum, alpha) => sum + alpha) - 32 * 32)).toBeLessThan(2);
  expect(cover.filter((alpha) => alpha > 0.05 && alpha < 0.95).length).toBeGreaterThan(80);
});

test('an enlarged opaque picture stays opaque up to its edge', () => {
  expect(Math.min(...alphas(draw(red, ({ x, y }) => ({ x: 2 * x, y: 2 * y }))))).toBeCloseTo(1, 5);
});

test.each([1, 0.3])('colour under transparent pixels makes no halo at scale %f', (scale) => {
  const disc = paint(32, 32, (x, y) => (Math.hypot(x - 16, y - 16) < 11 ? [255, 0, 0, 255] : [0, 255, 0, 0]));
  const { data } = toBitmap(draw(disc, ({ x, y }) => turned({ x: x * scale, y: y * scale })));
  expect(new Set(data.filter((_, at) => at % 4 < 2 && data[at | 3] > 0))).toEqual(new Set([255, 0]));
  expect(Math.max(...data.filter((_, at) => at % 4 === 1))).toBe(0);
});

test.each([
  [0.23, 0.23],
  [0.19, 1],
])('fine stripes shrunk by %f and %f turn grey', (across, down) => {
  const stripes = paint(128, 128, (x) => (x % 2 < 1 ? [0, 0, 0, 255] : [255, 255, 255, 255]));
  const { data } = toBitmap(draw(stripes, ({ x, y }) => ({ x: x * across, y: y * down })));
  for (let x = 1; x < 22; x++) expect(Math.abs(data[4 * (10 * 64 + x)] - 128)).toBeLessThan(10);
});

test('an edge that folds over the mesh does not cut into it', () => {
  const folded = draw(red, ({ x, y }) => ({ x: x > 24 ? 12.3 : x, y }));
  expect(Math.min(...alphas(folded).slice(64 * 9, 64 * 9 + 23))).toBeCloseTo(1, 5);
});

test('nodes far away or at no position draw nothing wrong', () => {
  const wild = draw(red, ({ x, y }) => ({ x: x === 32 ? 1e12 : x, y: y === 32 ? Number.NaN : y }));
  expect(wild.data.every(Number.isFinite)).toBe(true);
  expect(alphas(wild)[64 * 4 + 40]).toBeCloseTo(1, 5);
});
