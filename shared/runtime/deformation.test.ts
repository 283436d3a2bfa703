import fc from 'fast-check';
import { expect, test } from 'vitest';
import { riggedActor, sceneOf, still } from '../../tests/support/rigs.ts';
import { placePoints } from '../texture/placement.ts';
import { drawListAt } from './frames.ts';
import { restCamera } from './tracks.ts';

const part = fc.noBias(fc.integer({ min: -100, max: 100 })).map((value) => value / 100);
const bonePose = fc.record({
  rotation: part.map((value) => 2 * value),
  stretch: part.map((value) => 1 + value / 2),
  bend: part.map((value) => 9 * value),
});
const nodes = [
  [10, 10],
  [190, 10],
  [190, 90],
  [100, 40],
  [10, 90],
].map(([x, y]) => ({ x, y }));
const mesh = { nodes, boundary: [0, 1, 2, 3, 4], grid: null };
const weights = [{ 'chain0.0': 1 }, {}, { 'chain0.1': 0.3, 'chain1.0': 0.4 }, {}, {}];
/** Within the mesh, in its bay and beyond it. */
const points = Float64Array.from({ length: 400 }, (_, at) => (at % 2 ? ((at * 7) % 120) - 10 : ((at * 13) % 220) - 10));

function placed(layer, poses, shift = 0) {
  const chains = [
    {
      joints: [
        [20, 50],
        [100, 50],
        [180, 30],
      ],
      poses: poses.slice(0, 2),
    },
    {
      joints: [
        [100, 50],
        [120, 95],
      ],
      poses: poses.slice(2),
      influence: 60,
    },
  ];
  const actor = riggedActor(chains, layer);
  if (shift) actor.tracks.nodes.skin = still(nodes.map((_, node) => ({ x: 9 * shift * node, y: -20 * shift })));
  const camera = still({ ...restCamera, rotation: { x: 0, y: shift / 9, z: 0 } });
  return drawListAt(sceneOf([actor], { camera }), 0).items[0].placement;
}

test.each([
  ['bones', {}],
  ['bones and nodes', { mesh }],
  ['painted weights and nodes', { mesh, weights }],
])('what is bound at rest is skinned as the continuous warp moves it, by %s', (_, layer) => {
  const binding = placed(layer, []).deformation.bind(points);
  const out = new Float64Array(points.length);
  const property = fc.property(fc.tuple(bonePose, bonePose, bonePose), part, (poses, shift) => {
    const placement = placed(layer, poses, shift);
    expect(placement.deformation.bind(points)).toEqual(binding);
    expect(placement.skin(binding, out)).toBe(out);
    const exact = placePoints(points, placement);
    expect(Math.max(...out.map((value, at) => Math.abs(value - exact[at])))).toBeLessThan(0.02);
  });
  fc.assert(property, { seed: 13, numRuns: 40 });
});
