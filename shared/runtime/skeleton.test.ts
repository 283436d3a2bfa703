import { expect, test } from 'vitest';
import { riggedActor, still } from '../../tests/support/rigs.ts';
import { poseSkeleton, skeletonAt } from './skeleton.ts';

const QUARTER = Math.PI / 2;
const near = (x: number, y: number) => ({ x: expect.closeTo(x, 6), y: expect.closeTo(y, 6) });

test('turns are handed down a chain and on to its branches; stretch and bend are not', () => {
  const actor = riggedActor([
    {
      joints: [
        [20, 0],
        [30, 0],
      ],
    },
    {
      joints: [
        [0, 0],
        [10, 0],
        [20, 0],
      ],
      poses: [{ rotation: QUARTER, stretch: 2, bend: 3 }, { rotation: QUARTER }],
    },
  ]);
  const { bones } = skeletonAt(actor, 0);
  expect(bones.get('chain1.0')).toMatchObject({ to: near(0, 20), height: 3 });
  expect(bones.get('chain1.1')).toMatchObject({ to: near(-10, 20), height: 0, inheritedTurn: QUARTER });
  expect(bones.get('chain0.0')).toMatchObject({ from: near(-10, 20), to: near(-20, 20), turn: Math.PI });
  expect(poseSkeleton(actor.skeleton).bones.get('chain0.0')?.to).toEqual({ x: 30, y: 0 });
});

test('a bond carries a point even beyond the influence range, and its own offset comes after', () => {
  const actor = riggedActor([
    {
      joints: [
        [0, 0],
        [10, 0],
      ],
      poses: [{ rotation: QUARTER }],
      influence: 1,
    },
    {
      joints: [
        [5, 8],
        [9, 8],
      ],
      bond: 'chain0',
    },
  ]);
  actor.tracks.joiningPoints['5,8'] = still({ x: 100, y: 0 });
  expect(skeletonAt(actor, 0).bones.get('chain1.0')).toMatchObject({ from: near(92, 5), to: near(92, 9) });
});

test('rings of polybones and of bonds come to an end', () => {
  const actor = riggedActor([
    {
      joints: [
        [0, 0],
        [10, 0],
      ],
      poses: [{ rotation: 1 }],
    },
    {
      joints: [
        [10, 0],
        [0, 0],
      ],
    },
    {
      joints: [
        [0, 9],
        [5, 9],
      ],
      bond: 'chain2',
      poses: [{ rotation: 1 }],
    },
  ]);
  const tips = [...skeletonAt(actor, 0).bones.values()].map(({ to }) => to.x + to.y);
  expect(tips.filter(Number.isFinite)).toHaveLength(3);
});
