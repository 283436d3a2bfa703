import fc from 'fast-check';
import { expect, test } from 'vitest';
import { riggedActor } from '../../tests/support/rigs.ts';
import { distance, lerpPoint } from '../geometry/vector.ts';
import { MotionTransfer } from './motionTransfer.ts';
import { skeletonAt } from './skeleton.ts';

function warpOf(chains: Parameters<typeof riggedActor>[0]) {
  const transfer = new MotionTransfer(skeletonAt(riggedActor(chains), 0).polybones);
  return (x: number, y: number) => {
    const out = { x: 0, y: 0 };
    transfer.warp(x, y, out);
    return out;
  };
}

const degrees = (angle: number) => ({ rotation: (angle * Math.PI) / 180 });
const straight = [
  [0, 0],
  [100, 0],
  [200, 0],
];
const hundredths = (reach: number) =>
  fc.noBias(fc.integer({ min: -100 * reach, max: 100 * reach })).map((value) => value / 100 + 0);
const joint = fc.tuple(hundredths(100), hundredths(100));
const joints = fc.array(joint, { minLength: 2, maxLength: 5 });
const seeded = { seed: 315, numRuns: 150 };

test('at rest nothing moves at all, and just off rest next to nothing', () => {
  const property = fc.property(joints, hundredths(10), joint, (joints, height, [x, y]) => {
    expect(warpOf([{ joints, height, poses: [{}] }])(x, y)).toEqual({ x, y });
    expect(distance(warpOf([{ joints, height, poses: [{ rotation: 1e-9 }] }])(x, y), { x, y })).toBeLessThan(1e-4);
  });
  fc.assert(property, seeded);
});

test('turning the first bone turns the whole plane rigidly', () => {
  const property = fc.property(joints, hundredths(10), hundredths(6), joint, (joints, height, rotation, [x, y]) => {
    const [dx, dy] = [x - joints[0][0], y - joints[0][1]];
    const turned = {
      x: joints[0][0] + dx * Math.cos(rotation) - dy * Math.sin(rotation),
      y: joints[0][1] + dx * Math.sin(rotation) + dy * Math.cos(rotation),
    };
    expect(distance(warpOf([{ joints, height, poses: [{ rotation }] }])(x, y), turned)).toBeLessThan(1e-4);
  });
  fc.assert(property, seeded);
});

test('one bone stretches and bends the plane by the formulas of 3.1.5.5.2', () => {
  const warp = warpOf([
    {
      joints: [
        [0, 0],
        [100, 0],
      ],
      poses: [{ stretch: 1.5, bend: 10 }],
    },
  ]);
  for (const p of [-0.5, 0, 0.25, 0.5, 1, 1.5]) {
    const bend = p > 0 && p < 1 ? 40 * p * (1 - p) : 0;
    expect(distance(warp(100 * p, 7), { x: 150 * p, y: 7 + bend })).toBeLessThan(1e-9);
  }
});

test('a point keeps its u at a joint: on the bisector inside the bend, and on an arc outside it', () => {
  const warp = warpOf([{ joints: straight, poses: [{}, degrees(90)] }]);
  expect(distance(warp(100, 20), { x: 80, y: 20 })).toBeLessThan(1e-9);
  expect(distance(warp(100, -20), { x: 100 + 20 * Math.SQRT1_2, y: -20 * Math.SQRT1_2 })).toBeLessThan(1e-9);
  expect(distance(warp(150, 0), { x: 100, y: 50 })).toBeLessThan(1e-9);
});

test.each([
  ['an elbow at 120°', [{ joints: straight, poses: [{}, degrees(120)] }], 30],
  ['an elbow at −90°', [{ joints: straight, poses: [{}, degrees(-90)] }], 45],
  [
    'two polybones end to end',
    [{ joints: straight.slice(0, 2) }, { joints: straight.slice(1), poses: [degrees(100)] }],
    35,
  ],
  ['a curled spine', [{ joints: [0, 50, 100, 150, 200].map((x) => [x, 0]), poses: [0, 35, 35, 35].map(degrees) }], 80],
  [
    'a straightened hook',
    [
      {
        joints: [
          [0, 0],
          [100, 0],
          [100, 100],
        ],
        poses: [{}, degrees(-90)],
      },
    ],
    60,
  ],
  [
    'a branch',
    [
      { joints: straight.slice(0, 2) },
      { joints: straight.slice(1), poses: [degrees(-40)] },
      {
        joints: [
          [100, 0],
          [100, 100],
        ],
        poses: [degrees(30)],
      },
    ],
    40,
  ],
])('%s does not fold', (_, chains, reach) => {
  const warp = warpOf(chains);
  let leastArea = Infinity;
  for (let y = -reach; y <= reach; y += 1) {
    for (let x = -20; x <= 220; x += 1) {
      const [a, b, c] = [warp(x, y), warp(x + 1, y), warp(x, y + 1)];
      leastArea = Math.min(leastArea, (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x));
    }
  }
  expect(leastArea).toBeGreaterThan(0.1);
});

test('no pose of any skeleton tears: halving the widest gap along a line closes it', () => {
  const pose = fc.record({
    rotation: hundredths(3),
    stretch: hundredths(1).map((value) => 1.2 + value),
    bend: hundredths(20),
  });
  const chain = fc.record({
    joints,
    poses: fc.array(pose, { minLength: 4, maxLength: 4 }),
    influence: fc.constantFrom(0, 60),
  });
  const property = fc.property(fc.array(chain, { minLength: 1, maxLength: 3 }), joint, joint, (chains, from, to) => {
    const root = chains[0].joints[0];
    const warp = warpOf(
      chains.map(({ joints, poses, influence }) => ({
        joints: [root, ...joints.slice(1)],
        poses: poses.slice(0, joints.length - 1),
        influence,
      })),
    );
    const at = (t: number) => {
      const { x, y } = lerpPoint({ x: 2 * from[0], y: 2 * from[1] }, { x: 2 * to[0], y: 2 * to[1] }, t);
      return warp(x, y);
    };
    const gap = (t: number, step: number) => distance(at(t), at(t + step));
    for (let piece = 0; piece < 50; piece++) {
      let [t, step] = [piece / 50, 1 / 50];
      for (; step > 1e-8; step /= 2) if (gap(t + step / 2, step / 2) > gap(t, step / 2)) t += step / 2;
      if (!(gap(t, step) < 0.01)) return false;
    }
    return true;
  });
  fc.assert(property, seeded);
});

test('the effect fades out at the influence range, where a farther polybone takes over', () => {
  const lifted = {
    joints: [
      [0, 0],
      [100, 0],
    ],
    poses: [{ bend: 8 }],
    influence: 40,
  };
  expect([10, 20, 30, 40, 90].map((y) => warpOf([lifted])(50, y).y - y)).toEqual(
    [8, 8, 4, 0, 0].map((shift) => expect.closeTo(shift, 6)),
  );
  const both = warpOf([
    lifted,
    {
      joints: [
        [0, 200],
        [100, 200],
      ],
      poses: [{ bend: -6 }],
    },
  ]);
  expect(both(50, 0).y).toBeCloseTo(8, 6);
  expect(both(50, 50).y).toBeCloseTo(44, 6);
});
