import { expect, test } from 'vitest';
import { decodeMesh2 } from './decode.ts';
import { encodeMesh2 } from './encode.ts';
import { layerToSequence } from './layerMotion.ts';
import { sequencesToBundle } from './toBundle.ts';

function sceneOf(grid, ...frames) {
  const sequences = [{ boundary: null, grid, frames: frames.map((frame) => Float64Array.from(frame)) }];
  return sequencesToBundle('test', { frameRate: 25, sequences }).project.scenes[0];
}

function exported(scene) {
  const { sequence, warnings } = layerToSequence(scene, scene.actors[0].layers[0].id);
  const [{ frames, grid }] = decodeMesh2(encodeMesh2([sequence], 2), 2);
  return { frames: frames.map((frame) => [...frame]), grid, warnings };
}

test('a decoded stream exports as it came, still frames included', () => {
  const [rest, moved] = [
    [2, 2, -1, 9, 9, 2],
    [2, 2, -1.5, 9, 12, 0],
  ];
  const frames = [rest, rest, rest, moved, moved, moved];
  expect(exported(sceneOf(null, ...frames))).toEqual({ frames, grid: null, warnings: [] });
});

test('a mesh far from the origin is shifted, with a warning', () => {
  expect(exported(sceneOf(null, [700, 20, 700, 29, 709, 20]))).toMatchObject({
    frames: [[0, 20, 0, 29, 9, 20]],
    warnings: [expect.stringContaining('shifted by (-700, 0)')],
  });
});

test('a grid stays uniform unless its rectangles are too large', () => {
  const grid = { columns: 2, rows: 2, split: 1 };
  expect(exported(sceneOf(grid, [5, 5, 9, 5, 5, 9, 9, 9])).grid).toEqual(grid);
  expect(exported(sceneOf(grid, [0, 0, 300, 0, 0, 9, 300, 9])).warnings[0]).toContain('as a Delaunay mesh');
});

test('a pose that collapses in frame 0 is led by the rest pose', () => {
  const scene = sceneOf(null, [0, 0, 0, 9, 9, 0]);
  Object.values(scene.actors[0].tracks.nodes)[0][0].value[2].x = -9;
  expect(exported(scene).frames).toEqual([
    [0, 0, 0, 9, 9, 0],
    [0, 0, 0, 9, 0, 0],
  ]);
});
