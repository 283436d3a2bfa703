import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { FIGURE_SIZE, figureParts, figurePicture } from '../../../tests/support/figure.ts';
import { paint } from '../../../tests/support/hostPictures.ts';
import { riggedActor } from '../../../tests/support/rigs.ts';
import { bundleFromPicture, createActor, createLayer } from '../../document/create.ts';
import { distance } from '../../geometry/vector.ts';
import { poseSkeleton } from '../../runtime/skeleton.ts';
import { assignLayers, handOver } from './assign.ts';
import { fitHumanoid } from './humanoid.ts';
import { chainOf } from './joints.ts';
import { isCentral, matchCounterpart, mirrorPolybone, oppositeName, symmetryAxis, twinOf } from './mirror.ts';
import { coversOf, silhouetteOf } from './silhouette.ts';
import { carrierOf, moveJoint, patchPolybone } from './skeleton.ts';
import { suggestSkeleton } from './suggest.ts';
import { replaceSkeleton } from './wholeSkeleton.ts';

const { head, body, leftArm, rightArm, leftLeg, rightLeg } = figureParts;

function shapeOf(picture) {
  const { project, pictures } = bundleFromPicture('Figure', picture, 1);
  const [actor] = project.scenes[0].actors;
  return silhouetteOf(actor, coversOf(actor, pictures));
}
const figure = shapeOf(figurePicture());

describe('a suggested skeleton', () => {
  test('has a limb, bonded to the body, from the root of each limb to its end', () => {
    const [trunk, ...limbs] = suggestSkeleton(figure);
    expect(limbs).toHaveLength(5);
    for (const { from, to, radius } of [leftArm, rightArm, leftLeg, rightLeg]) {
      const limb = limbs.find(({ joints }) => distance(joints.at(-1), to) < radius);
      expect(limb?.carrier).toBe(trunk);
      expect(distance(limb.joints[0], from)).toBeLessThan(10);
      expect(limb.joints.length).toBeGreaterThan(2);
    }
  });

  test('runs along a snake as one polybone', () => {
    const snake = paint(160, 80, (x, y) => [0, 0, 0, Math.abs(y - 40 - 20 * Math.sin(x / 25)) < 8 ? 255 : 0]);
    const [trunk, ...limbs] = suggestSkeleton(shapeOf(snake));
    expect(limbs).toEqual([]);
    expect(distance(trunk.joints[0], trunk.joints.at(-1))).toBeGreaterThan(130);
    for (const { x, y } of trunk.joints) expect(Math.abs(y - 40 - 20 * Math.sin(x / 25))).toBeLessThan(5);
  });

  test('needs a silhouette', () => {
    for (const alpha of [0, 255]) expect(shapeOf(paint(20, 20, () => [0, 0, 0, alpha]))).toBeNull();
  });

  test('has bones of some length for any blots at all, as has a humanoid', () => {
    const point = fc.record({ x: fc.nat(FIGURE_SIZE), y: fc.nat(FIGURE_SIZE) });
    const blot = fc.record({ from: point, to: point, radius: fc.integer({ min: 2, max: 30 }) });
    const property = fc.property(fc.array(blot, { minLength: 1, maxLength: 5 }), (blots) => {
      const shape = shapeOf(figurePicture(blots.map((each) => ({ ...each, color: [0, 0, 0] }))));
      for (const { joints } of [...suggestSkeleton(shape), ...fitHumanoid(shape).polybones]) {
        for (let at = 1; at < joints.length; at++) expect(distance(joints[at - 1], joints[at])).toBeGreaterThan(0);
      }
    });
    fc.assert(property, { seed: 5, numRuns: 12 });
  });
});

describe('the humanoid', () => {
  test('finds the neck, the hands and the feet', () => {
    const { polybones, guessed } = fitHumanoid(figure);
    const joints = Object.fromEntries(polybones.map(({ name, joints }) => [name, joints]));
    expect(guessed).toEqual([]);
    expect(distance(joints.Head[0], { x: 80, y: 37 })).toBeLessThan(5);
    const limbs = { 'Left arm': leftArm, 'Right arm': rightArm, 'Left leg': leftLeg, 'Right leg': rightLeg };
    for (const [name, { to, radius }] of Object.entries(limbs))
      expect(distance(joints[name][2], to)).toBeLessThan(radius);
  });

  test('does not take a long tail for an arm', () => {
    const arm = { ...rightArm, to: { x: 130, y: 56 } };
    const tail = { ...rightArm, from: { x: 90, y: 88 }, to: { x: 155, y: 100 } };
    const { polybones } = fitHumanoid(shapeOf(figurePicture([head, body, leftArm, arm, leftLeg, rightLeg, tail])));
    const { joints } = polybones.find(({ name }) => name === 'Right arm');
    expect(distance(joints[2], arm.to)).toBeLessThan(arm.radius);
  });

  test('finds the limbs under a head that is thicker than the body', () => {
    const centre = { x: 80, y: 24 };
    const large = { ...head, from: centre, to: centre, radius: 23 };
    const { polybones, guessed } = fitHumanoid(
      shapeOf(figurePicture([large, body, leftArm, rightArm, leftLeg, rightLeg])),
    );
    const joints = Object.fromEntries(polybones.map(({ name, joints }) => [name, joints]));
    expect(guessed).toEqual([]);
    expect(distance(joints['Left leg'][0], leftLeg.from)).toBeLessThan(10);
    expect(distance(joints['Right arm'][0], rightArm.from)).toBeLessThan(10);
  });

  test('says which limbs it had to guess', () => {
    const { polybones, guessed } = fitHumanoid(shapeOf(figurePicture([head, body, rightArm, leftLeg, rightLeg])));
    expect(guessed).toEqual(['Left arm']);
    expect(polybones).toHaveLength(6);
  });
});

test('each layer goes to the bones on it, a detail to the nearest, and scenery to none', () => {
  const eye = { ...head, from: { x: 86, y: 22 }, to: { x: 86, y: 22 }, radius: 2 };
  const pictures = {
    sky: paint(FIGURE_SIZE, FIGURE_SIZE, () => [0, 0, 0, 255]),
    rest: figurePicture([head, body, rightArm, leftLeg, rightLeg]),
    arm: figurePicture([leftArm]),
    eye: figurePicture([eye]),
    moon: figurePicture([{ ...eye, from: { x: 140, y: 15 }, to: { x: 140, y: 15 }, radius: 8 }]),
  };
  const area = { x: 0, y: 0, width: FIGURE_SIZE, height: FIGURE_SIZE };
  const layers = Object.keys(pictures).map((id) => createLayer(id, { id, source: { ...area, picture: id } }));
  const actor = createActor('Figure', area, 1, { layers });
  const covers = coversOf(actor, pictures);
  const { skeleton } = assignLayers(replaceSkeleton(actor, fitHumanoid(silhouetteOf(actor, covers)).polybones), covers);
  expect(Object.fromEntries(skeleton.polybones.map(({ name, layers }) => [name, layers.join()]))).toEqual({
    Spine: 'rest',
    Head: 'rest,eye',
    'Left arm': 'arm',
    'Left leg': 'rest',
    'Right arm': 'rest',
    'Right leg': 'rest',
  });
});

test('a cut part with a limb of its own is let go by all but its carrier and the bones that lie on it', () => {
  const bare = riggedActor(
    [0, 10, 20, 30].map((x) => ({ joints: [0, 50].map((y) => [x, y]), bond: x ? 'chain0' : undefined })),
  );
  const handedOver = (drivers: string[]) => {
    const polybones = bare.skeleton.polybones.map((each, at) => ({ ...each, layers: drivers[at].split(',') }));
    const layers = [...bare.layers, createLayer('Part', { id: 'part' })];
    const actor = { ...bare, layers, skeleton: { ...bare.skeleton, polybones } };
    return handOver(actor, 'part', ({ x }) => x === 20).skeleton.polybones.map(({ layers }) => layers.join());
  };
  expect(handedOver(['skin,part', 'skin,part', 'skin,part', 'part'])).toEqual([
    'skin,part',
    'skin',
    'skin,part',
    'part',
  ]);
  const assignedByHand = ['skin,part', 'skin,part', 'skin', 'part'];
  expect(handedOver(assignedByHand)).toEqual(assignedByHand);
});

describe('mirroring', () => {
  const spine = {
    joints: [
      [60, 90],
      [60, 20],
    ],
  };
  const arm = {
    joints: [
      [50, 30],
      [20, 40],
    ],
    bond: 'chain0',
    height: 3,
    influence: 12,
  };
  const finger = {
    joints: [
      [20, 40],
      [10, 50],
    ],
  };
  const actor = patchPolybone(riggedActor([spine, arm, finger]), 'chain1', { name: 'Left arm' });

  test('copies a limb and what it carries across the spine, and hangs it on the same', () => {
    const mirrored = mirrorPolybone(actor, 'chain1', () => []);
    const [, , , twin, twinFinger] = mirrored.skeleton.polybones;
    expect(twin).toMatchObject({ name: 'Right arm', influence: 12, layers: ['skin'] });
    expect(poseSkeleton(mirrored.skeleton).bones.get(twin.bones[0].id)).toMatchObject({
      from: { x: 70, y: 30 },
      to: { x: 100, y: 40 },
      height: -3,
    });
    expect(carrierOf(mirrored.skeleton, twin)?.id).toBe('chain0');
    expect(twinFinger.start).toBe(twin.end);
  });

  test('a counterpart that has strayed is brought back, and a spine is its own', () => {
    const mirrored = mirrorPolybone(actor, 'chain1', () => []);
    const [spine, left, , right] = mirrored.skeleton.polybones;
    expect(matchCounterpart(moveJoint(mirrored, right.bones[0].id, { x: 5, y: 5 }), left)).toEqual(mirrored);
    expect([spine, left].map((polybone) => isCentral(mirrored, polybone))).toEqual([true, false]);
  });

  test('joints have twins by name or by place, but not on the axis', () => {
    const mirrored = mirrorPolybone(actor, 'chain1', () => []);
    const { skeleton } = mirrored;
    const tips = skeleton.polybones.map((polybone) => chainOf(skeleton, polybone)[1]);
    const twins = [tips[0], { ...tips[1], y: 70 }, tips[2]].map((tip) => twinOf(skeleton, tip, symmetryAxis(mirrored)));
    expect(twins).toEqual([undefined, tips[3].id, tips[4].id]);
  });

  test('names change sides as whole words only', () => {
    expect(['Left arm', 'paw_R', 'upper right', 'Bright leftover'].map(oppositeName)).toEqual([
      'Right arm',
      'paw_L',
      'upper left',
      'Bright leftover',
    ]);
  });
});
