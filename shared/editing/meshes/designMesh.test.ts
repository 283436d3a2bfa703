import { expect, test } from 'vitest';
import { marble, paint, seeded } from '../../../tests/support/meshes.ts';
import { meshTopology } from '../../document/mesh/triangulate.ts';
import { boundsOf, toCoordinates } from '../../geometry/coordinates.ts';
import { createSurface, toBitmap } from '../../image/bitmap.ts';
import { drawTriangles } from '../../image/triangles.ts';
import { designMesh } from './designMesh.ts';

const origin = { x: 0, y: 0 };
const clear = [0, 0, 0, 0];

test('islands, rings and tiny pictures get a sound mesh that cuts nothing off, at every density', () => {
  const random = seeded(3);
  for (let trial = 0; trial < 40; trial++) {
    const [width, height] =
      trial < 6 ? [1 + trial, 1 + (trial % 3)] : [20 + Math.floor(random() * 400), 10 + Math.floor(random() * 60)];
    const rings = Array.from({ length: 1 + (trial % 7) }, () => [
      random() * width,
      random() * height,
      4 + random() * 25,
    ]);
    const inRing = (x, y) =>
      trial < 6 || rings.some(([u, v, radius]) => Math.abs(Math.hypot(x - u, y - v) / radius - 0.5) < 0.4);
    const picture = paint(width, height, (x, y) => (inRing(x, y) ? marble(x, y) : clear));
    const mesh = designMesh(picture, origin, (trial % 5) / 4);
    const { fault, triangles } = meshTopology(mesh);
    expect(fault).toBeNull();
    const surface = createSurface(width, height);
    drawTriangles(surface, picture, toCoordinates(mesh.nodes), toCoordinates(mesh.nodes), triangles, 1);
    expect(toBitmap(surface).data.filter((value, at) => Math.abs(value - picture.data[at]) > 8).length).toBe(0);
  }
});

test('faint and stray pixels do not widen the mesh', () => {
  const speck = (x, y) => (x > 118 && y > 118 ? [0, 0, 0, 30] : [0, 0, 0, 2]);
  const picture = paint(120, 120, (x, y) => (Math.hypot(x - 30, y - 30) < 20 ? marble(x, y) : speck(x, y)));
  const { x, width } = boundsOf([toCoordinates(designMesh(picture, { x: 1000, y: 0 }, 0.5).nodes)]);
  expect(x).toBeGreaterThan(1005);
  expect(width).toBeLessThan(50);
});

test('nodes grow with density and gather where there is detail', () => {
  const picture = paint(160, 80, (x, y) => (x < 80 ? marble(3 * x, 3 * y) : [90, 90, 90, 255]));
  const [sparse, middle, dense] = [0, 0.5, 1].map((density) => designMesh(picture, origin, density).nodes);
  expect([sparse.length * 2 < middle.length, middle.length * 2 < dense.length]).toEqual([true, true]);
  expect(dense.filter(({ x }) => x < 80).length).toBeGreaterThan(0.65 * dense.length);
});

test('an empty picture is refused', () => {
  expect(() =>
    designMesh(
      paint(9, 9, () => clear),
      origin,
      0.5,
    ),
  ).toThrow('transparent all over');
});
