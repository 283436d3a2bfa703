import { expect, test } from 'vitest';
import { areasOf, marble, paint, seeded } from '../../tests/support/meshes.ts';
import { meshTriangles } from '../document/mesh/triangulate.ts';
import { innerGrid } from '../document/mesh/uniform.ts';
import { toCoordinates } from '../geometry/coordinates.ts';
import { MeshTracker } from './tracker.ts';

const mesh = innerGrid({ x: 32, y: 32, width: 64, height: 48 }, 16);
const frameOf = (colorAt) => paint(128, 112, colorAt);
/** How far row `y` has slid by frame `time`. */
const wave = (y, time) => 3 * Math.sin(time / 3) * Math.sin(y / 20) + 0.3 * time;

function meanMiss(nodes, truth) {
  const misses = mesh.nodes.map((rest, node) =>
    Math.hypot(nodes[2 * node] - truth(rest).x, nodes[2 * node + 1] - truth(rest).y),
  );
  return misses.reduce((sum, miss) => sum + miss) / misses.length;
}

test('a waving surface is followed to a fraction of a pixel, without drift', () => {
  const frames = Array.from({ length: 30 }, (_, time) => frameOf((x, y) => marble(x - wave(y, time), y)));
  const tracker = new MeshTracker(mesh, frames[0]);
  const tracked = [tracker.nodes, ...frames.slice(1).map((frame) => tracker.follow(frame))];
  expect(tracked[0]).toEqual(toCoordinates(mesh.nodes));
  for (const time of [5, 29])
    expect(meanMiss(tracked[time], ({ x, y }) => ({ x: x + wave(y, time), y }))).toBeLessThan(0.2);
});

test('a leap of many pixels is found though the light changes', () => {
  const tracker = new MeshTracker(mesh, frameOf(marble));
  const moved = frameOf((x, y) => marble(x - 13.3, y + 8.6).map((value, channel) => (channel < 3 ? value + 8 : value)));
  expect(meanMiss(tracker.follow(moved), ({ x, y }) => ({ x: x + 13.3, y: y - 8.6 }))).toBeLessThan(0.4);
});

test('tracking goes on from a corrected node', () => {
  const corrected = toCoordinates(mesh.nodes).with(12, mesh.nodes[6].x + 5);
  const nodes = new MeshTracker(mesh, frameOf(marble), corrected).follow(frameOf((x, y) => marble(x - 2, y)));
  expect(nodes[12]).toBeCloseTo(corrected[12] + 2, 1);
});

test('no triangle flips in noise, and nodes stand still on a blank', () => {
  const random = seeded(4);
  const fine = innerGrid({ x: 0, y: 0, width: 128, height: 112 }, 8);
  const noise = () => frameOf(() => [255 * random(), 255 * random(), 0, 255]);
  const tracker = new MeshTracker(fine, noise());
  for (let time = 0; time < 8; time++) {
    expect(Math.min(...areasOf(tracker.follow(noise()), meshTriangles(fine)))).toBeGreaterThan(0);
  }
  const blank = frameOf(() => [9, 9, 9, 255]);
  expect(meanMiss(new MeshTracker(mesh, blank).follow(blank), (rest) => rest)).toBe(0);
});

test('what cannot be tracked is refused', () => {
  expect(() => new MeshTracker(mesh, frameOf(marble)).follow(paint(8, 8, marble))).toThrow(
    'a frame of 8×8 follows one of 128×112',
  );
  expect(() => new MeshTracker({ nodes: [], boundary: null, grid: null }, frameOf(marble))).toThrow('three nodes');
});
