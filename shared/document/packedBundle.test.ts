import { expect, test } from 'vitest';
import { createActor, createProject, createScene } from './create.ts';
import { beginBundle, packBundle, unpackBundle } from './packedBundle.ts';

function sceneOf(nodeCount: number, spacing = 0.5) {
  const size = { width: 64, height: 64 };
  const actor = createActor('Flag', size, 2);
  const track = (count: number) =>
    [2, 5, 6, 9].map((frame) => ({
      frame,
      easing: 'linear' as const,
      value: Array.from({ length: count }, (_, node) => ({ x: node * spacing + frame ** 2, y: node - frame })),
    }));
  actor.tracks.nodes = { cloth: track(nodeCount), still: [], pole: track(2) };
  return createScene('Wind', size, { actors: [actor] });
}

test.each([0.5, 1 / 3, 5000])('a packed bundle comes back as it was, with nodes %d apart', (spacing) => {
  const bundle = { project: createProject([sceneOf(3), sceneOf(5, spacing)]), pictures: {} };
  expect(unpackBundle(packBundle(bundle))).toEqual(bundle);
});

test('many offsets are unpacked in slices', () => {
  const { filling } = beginBundle(packBundle({ project: createProject([sceneOf(10_000)]), pictures: {} }));
  expect([...filling].length).toBeGreaterThan(1);
});
