import { describe, expect, test } from 'vitest';
import { personIn, walkerFrame, walkerJoints } from '../../../scripts/samples/walker.ts';
import { cube, posed, transformed, withFaces } from '../../../tests/support/captures.ts';
import { proposeRig } from './propose.ts';
import { type BodyRig, JOINTS, mapJoints, SEGMENTS } from './rig.ts';
import { formatRig, parseRig } from './rigFile.ts';
import { rigFits, segmentsOf } from './segments.ts';
import { length, minus, type Triple, tripleAt } from './space.ts';
import { distanceField, voxelAt, voxelize, voxelsWhere } from './volume.ts';

const walker = walkerFrame(0.2, 0.04);
const joints = walkerJoints(0.2);

function worstJoint(found: BodyRig, truth: BodyRig) {
  return Math.max(...JOINTS.map((joint) => length(minus(found[joint], truth[joint]))));
}

describe('voxels', () => {
  test('fill a cube, also one without a lid', () => {
    const closed = voxelize(cube, 1, 10);
    expect(voxelsWhere(closed, 1).length).toBeGreaterThanOrEqual(10 ** 3);
    expect(voxelsWhere(closed, 1).length).toBeLessThanOrEqual(11 ** 3);
    const open = voxelize(
      withFaces(cube, (face) => face >= 2),
      1,
      10,
    );
    expect(open.solid).toEqual(closed.solid);
    expect(open.solid[voxelAt(open, [0, 0, 0])]).toBe(1);
  });

  test('give 6-neighbour distances, zero inside and growing past the grid', () => {
    const field = distanceField(voxelize(cube, 1, 10));
    expect([field(0, 0, 0), field(0.7, 0, 0), field(0.7, 0.6, 0), field(-2.5, 0, 0)]).toEqual([0, 2, 3, 20]);
  });
});

describe('the proposed rig', () => {
  test('has each joint near the true one, and gives each limb its segment', () => {
    const rig = proposeRig(walker);
    expect(worstJoint(rig, joints)).toBeLessThan(0.14);
    const segments = segmentsOf(walker, rig);
    const segmentAt = (place: Triple) => {
      const distances = Array.from(segments, (_, vertex) => length(minus(tripleAt(walker.positions, vertex), place)));
      return SEGMENTS[segments[distances.indexOf(Math.min(...distances))]].name;
    };
    expect([joints.crown, joints.leftHand, joints.rightFoot].map(segmentAt)).toEqual([
      'Head',
      'Left forearm',
      'Right shin',
    ]);
    expect(new Set(segments).size).toBe(10);
  });

  test('is found in millimetres with Z up, far from the origin, through holes', () => {
    const convert = ([x, y, z]: Triple): Triple => [1000 * x + 5e4, -1000 * z, 1000 * y];
    const holed = withFaces(transformed(walker, convert), (face) => face % 80 >= 8);
    expect(
      worstJoint(
        proposeRig(holed),
        mapJoints((joint) => convert(joints[joint])),
      ),
    ).toBeLessThan(150);
  });

  test.each([
    ['against the body', posed([0.05, -1, 0], [0, -1, 0])],
    ['above the head', posed([0.4, 1, 0], [0, 1, 0])],
  ])('finds arms %s', (_, truth) => {
    expect(worstJoint(proposeRig(personIn(truth, 0.04)), truth)).toBeLessThan(0.15);
  });

  test('does not fit a box', () => {
    expect(rigFits(cube, proposeRig(cube))).toBe(false);
    expect(rigFits(walker, joints)).toBe(true);
  });
});

describe('a rig file', () => {
  const text = formatRig(joints);

  test('is read back, also as UTF-16 with comments', () => {
    expect(worstJoint(parseRig(Buffer.from(text)), joints)).toBeLessThan(1e-8);
    const edited = Buffer.from(`\ufeff// mine\r\n${text.replaceAll('\n', '\r\n')}`, 'utf16le');
    expect(parseRig(edited)).toEqual(parseRig(Buffer.from(text)));
  });

  test.each([
    [text.replace('leftKnee', 'knee'), '"joints.leftKnee" is missing'],
    [text.replace(/"neck": .*/, '"neck": [0,1, 1,4, 0],'), '"joints.neck" must be three numbers'],
    [text.replace(/"neck": .*/, '"neck": [0, NaN, 0],'), '"joints.neck" must be three numbers'],
    [text.replace('"version": 1', '"version": 2'), 'needs a newer Sinew'],
    [text.slice(0, 60), 'this is not JSON'],
    ['[]', 'a rig must be an object with "joints"'],
  ])('names its fault: %#', (broken, message) => {
    expect(() => parseRig(Buffer.from(broken))).toThrow(message);
  });
});
