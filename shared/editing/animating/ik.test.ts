import fc from 'fast-check';
import { expect, test } from 'vitest';
import { riggedActor } from '../../../tests/support/rigs.ts';
import { distance, type Point } from '../../geometry/vector.ts';
import { chainTo } from './chain.ts';
import { reach, sideOf } from './ik.ts';

function chain(lengths: number[], angles: number[]): Point[] {
  const joints = [{ x: 0, y: 0 }];
  let angle = 0;
  for (const [at, length] of lengths.entries()) {
    angle += angles[at];
    joints.push({ x: joints[at].x + length * Math.cos(angle), y: joints[at].y + length * Math.sin(angle) });
  }
  return joints;
}

const solved = (lengths: number[], angles: number[], target: Point, side: 1 | -1) =>
  chain(
    lengths,
    reach(chain(lengths, angles), target, side).map((turn, at) => turn + angles[at]),
  );

test('a limb reaches whatever it can, and points at the rest', () => {
  const bone = fc.record({
    length: fc.integer({ min: 20, max: 40 }),
    angle: fc.double({ min: -0.7, max: 0.7, noNaN: true }),
  });
  const direction = fc.double({ min: -3, max: 3, noNaN: true });
  const share = fc.double({ min: 0.4, max: 1.5, noNaN: true });
  const property = fc.property(
    fc.array(bone, { minLength: 2, maxLength: 6 }),
    direction,
    share,
    (bones, angle, part) => {
      const [lengths, angles] = [bones.map(({ length }) => length), bones.map((each) => each.angle)];
      const total = lengths.reduce((sum, length) => sum + length);
      const at = (away: number) => ({ x: away * total * Math.cos(angle), y: away * total * Math.sin(angle) });
      const joints = solved(lengths, angles, at(part), sideOf(chain(lengths, angles)) ?? 1);
      expect(distance(joints[lengths.length], at(Math.min(1, part)))).toBeLessThan(1e-4);
    },
  );
  fc.assert(property, { seed: 5, numRuns: 300 });
});

test('a limb that is there already does not move, and one bends to the side that it is told', () => {
  const joints = chain([30, 20, 20], [0.3, 0.8, -0.2]);
  for (const turn of reach(joints, joints[3], 1)) expect(turn).toBeCloseTo(0, 6);
  for (const side of [1, -1] as const) {
    const [, knee] = solved([30, 40], [0, 0.5], { x: 50, y: 0 }, side);
    expect([knee.x, knee.y].map((value) => Math.round(value * 1e4) / 1e4)).toEqual([18, -24 * side]);
  }
});

test('a limb goes on through the polybones that it continues, up to a branch or a pin', () => {
  const spine = {
    joints: [
      [0, 0],
      [0, 10],
    ],
  };
  const arm = {
    joints: [
      [0, 10],
      [10, 10],
      [20, 10],
    ],
  };
  const other = {
    joints: [
      [0, 10],
      [-10, 10],
    ],
  };
  expect(chainTo(riggedActor([spine, arm]).skeleton, 'chain1.0')).toEqual(['chain0.0', 'chain1.0']);
  expect(chainTo(riggedActor([spine, arm]).skeleton, 'chain1.1', ['chain1.0', 'chain1.1'])).toEqual(['chain1.1']);
  expect(chainTo(riggedActor([spine, arm, other]).skeleton, 'chain1.1')).toEqual(['chain1.0', 'chain1.1']);
});
