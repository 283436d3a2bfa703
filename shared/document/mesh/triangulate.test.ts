import { expect, test } from 'vitest';
import { areasOf, seeded } from '../../../tests/support/meshes.ts';
import { toCoordinates } from '../../geometry/coordinates.ts';
import { crossesItself, outlineArea } from '../../geometry/outline.ts';
import { meshOutline, meshTopology, meshTriangles } from './triangulate.ts';
import { coveringGrid, innerGrid } from './uniform.ts';

const pointsOf = (pairs) => pairs.map(([x, y]) => ({ x, y }));
const meshOf = (pairs, boundary = null) => ({ nodes: pointsOf(pairs), boundary, grid: null });
const cornersOf = (mesh) => Array.from(meshTriangles(mesh), (node) => mesh.nodes[node]);

function shuffled(items, random) {
  return items
    .map((item) => [random(), item])
    .sort((a, b) => a[0] - b[0])
    .map(([, item]) => item);
}

/** A jagged outline on a small lattice, where collinear and co-circular nodes are the rule. */
function latticeMesh(random) {
  const side = 4 + Math.floor(random() * 9);
  const all = Array.from({ length: side * side }, (_, at) => ({ x: at % side, y: Math.floor(at / side) }));
  const pool = shuffled(all, random).slice(0, 6 + Math.floor(random() * side * side));
  const angle = ({ x, y }) => Math.atan2(y - side / 2 + 0.37, x - side / 2 + 0.21);
  const cornerCount = 3 + Math.floor(random() * Math.min(20, pool.length - 3));
  const corners = pool.slice(0, cornerCount).sort((a, b) => angle(a) - angle(b));
  if (crossesItself(corners, true)) return latticeMesh(random);
  const nodes = [...corners, ...pool.slice(cornerCount)];
  return { nodes, boundary: random() < 0.2 ? null : [...corners.keys()], grid: null };
}

function inCircle(a, b, c, d) {
  const [p, q, r] = [a, b, c].map(({ x, y }) => [x - d.x, y - d.y, (x - d.x) ** 2 + (y - d.y) ** 2]);
  return p[0] * (q[1] * r[2] - q[2] * r[1]) - p[1] * (q[0] * r[2] - q[2] * r[0]) + p[2] * (q[0] * r[1] - q[1] * r[0]);
}

/** Every broken invariant, in words. */
function faultsOf(mesh) {
  const [triangles, outline, points] = [meshTriangles(mesh), meshOutline(mesh), toCoordinates(mesh.nodes)];
  const areas = areasOf(points, triangles);
  const faults = areas.filter((area) => area <= 0).map(() => 'flat or flipped');
  if (areas.reduce((sum, area) => sum + area) !== 2 * Math.abs(outlineArea(points, mesh.boundary ?? outline)))
    faults.push('area');
  const apexes = new Map();
  triangles.forEach((from, at) => {
    const first = at - (at % 3);
    apexes.set(`${from} ${triangles[first + ((at + 1) % 3)]}`, triangles[first + ((at + 2) % 3)]);
  });
  const sides = new Set(outline.map((node, at) => `${outline[(at + 1) % outline.length]} ${node}`));
  for (const [edge, apex] of apexes) {
    const [from, to] = edge.split(' ');
    const opposite = apexes.get(`${to} ${from}`);
    if ((opposite === undefined) !== sides.has(edge)) faults.push(`outline at ${edge}`);
    if (opposite === undefined) continue;
    const four = [from, to, apex, opposite].map((node) => mesh.nodes[node]);
    const largest = four.indexOf(four.toSorted((a, b) => b.x - a.x || b.y - a.y)[0]);
    if (inCircle(...four) > 0 || (inCircle(...four) === 0 && largest < 2)) faults.push(`diagonal ${edge}`);
  }
  return faults;
}

test('jagged outlines on a lattice give the constrained Delaunay mesh, whatever the order of the nodes', () => {
  const random = seeded(1);
  for (let trial = 0; trial < 600; trial++) {
    const mesh = latticeMesh(random);
    expect(faultsOf(mesh)).toEqual([]);
    const nodes = shuffled(mesh.nodes, random);
    const boundary = mesh.boundary?.map((node) => nodes.indexOf(mesh.nodes[node])).reverse() ?? null;
    expect(cornersOf({ nodes, boundary, grid: null })).toEqual(cornersOf(mesh));
  }
});

test('of four nodes on a circle, the diagonal avoids the one with the largest x, then y', () => {
  expect([
    ...meshTriangles(
      meshOf([
        [0, 0],
        [4, 0],
        [4, 4],
        [0, 4],
      ]),
    ),
  ]).toEqual([0, 1, 3, 3, 1, 2]);
});

test('the outline starts top left, runs counterclockwise and takes in nodes on its sides', () => {
  expect(
    meshOutline(
      meshOf(
        [
          [8, 8],
          [8, 0],
          [0, 0],
          [0, 8],
          [4, 0],
          [4, 4],
        ],
        [0, 3, 2, 1],
      ),
    ),
  ).toEqual([2, 3, 0, 1, 4]);
});

test.each([
  [
    [
      [0, 0],
      [1, 1],
    ],
    null,
    'at least 3 nodes',
    0,
  ],
  [
    [
      [0, 0],
      [1, 1],
      [5, 5],
    ],
    null,
    'one line',
    0,
  ],
  [
    [
      [0, 0],
      [4, 0],
      [0, 4],
      [4.1, 0],
    ],
    null,
    'nodes 1 and 3 are duplicates',
    1,
  ],
  [
    [
      [0, 0],
      [4, 0],
      [0, 4],
      [4, 4],
    ],
    [0, 1, 2, 3],
    'crosses itself: the side from node 1 to 2 meets the side from node 3 to 0',
    2,
  ],
  [
    [
      [0, 0],
      [4, 0],
      [0, 4],
      [4, 4],
    ],
    [0, 1, 2],
    'node 3 at (4, 4) lies outside',
    1,
  ],
  [
    [
      [0, 0],
      [4, 0],
      [0, 4],
    ],
    [0, 1, 7],
    'names node 7',
    1,
  ],
])('an unsound mesh says why and still shows what it can: %j %j', (nodes, boundary, cause, triangleCount) => {
  const { fault, triangles } = meshTopology(meshOf(nodes, boundary));
  expect(fault).toContain(cause);
  expect(triangles.length).toBe(3 * triangleCount);
});

test.each([
  ['an open hook', '0,0 9,0 0,9 9,9', false, false],
  ['the hook closed', '0,0 9,0 0,9 9,9', true, true],
  ['a touch', '0,0 9,0 9,9 4,0', false, true],
  ['doubling back', '0,0 9,0 4,0', false, true],
  ['a straight run', '0,0 4,0 9,0 9,9', true, false],
])('whether an outline crosses itself: %s', (_, path, closed, crosses) => {
  expect(crossesItself(pointsOf(path.split(' ').map((pair) => pair.split(',').map(Number))), closed)).toBe(crosses);
});

test.each([
  [0, '\\\\\\\\'],
  [1, '////'],
  [2, '\\//\\'],
  [3, '/\\\\/'],
])('split code %i', (split, diagonals) => {
  const triangles = meshTriangles(coveringGrid({ x: 0, y: 0, width: 2, height: 2 }, 1, split));
  const all = Array.from({ length: 8 }, (_, at) => triangles.subarray(3 * at, 3 * at + 3));
  const falls = (corner) => all.some((nodes) => nodes.includes(corner) && nodes.includes(corner + 4));
  expect([0, 1, 3, 4].map((corner) => (falls(corner) ? '\\' : '/')).join('')).toBe(diagonals);
});

test('one grid covers its area and the other stays inside it', () => {
  const area = { x: 3, y: 5, width: 101, height: 40 };
  expect(coveringGrid(area, 16).nodes.at(-1)).toEqual({ x: 104.5, y: 45.5 });
  expect(innerGrid(area, 16).nodes.at(-1)).toEqual({ x: 99, y: 37 });
});
