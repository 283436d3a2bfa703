import { InputError } from '../../errors.ts';
import type { Mesh3 } from '../../sequence/sequence.ts';
import { type Body, type Flesh, fleshOut, growLimb, meanOf } from './limbs.ts';
import { type BodyRig, mirrored } from './rig.ts';
import { segmentSurface } from './segments.ts';
import { cross, dot, length, minus, mix, plus, type Triple, unit } from './space.ts';
import { surfaceFault, surfaceOf } from './surface.ts';

const UP_AXES: Triple[] = [
  [0, 1, 0],
  [0, 0, 1],
];

function highest(flesh: Flesh[], height: (voxel: Flesh) => number): Flesh {
  return flesh.reduce((best, voxel) => (height(voxel) > height(best) ? voxel : best));
}

/** The thick middle of the body at `distance` from `from`, roughly in `direction`. */
function alongTrunk({ flesh, cell }: Body, from: Triple, direction: Triple, distance: number): Triple {
  const ahead = plus(from, direction, distance);
  const middle = meanOf(flesh, ahead, ({ centre, depth }) => {
    const offset = minus(centre, from);
    const far = length(offset);
    return Math.abs(far - distance) < cell && dot(offset, direction) > 0.6 * far ? depth ** 4 : 0;
  });
  return plus(from, unit(minus(middle, from)), distance);
}

/** The direction across `spine` in which the flesh around `middle` spreads most. */
function widestAcross({ flesh }: Body, middle: Triple, spine: Triple, reach: number): Triple {
  const first = unit(cross(spine, Math.abs(spine[0]) < 0.9 ? [1, 0, 0] : [0, 1, 0]));
  const second = cross(spine, first);
  let [cos, sin] = [0, 0];
  for (const { centre } of flesh) {
    const offset = minus(centre, middle);
    if (length(offset) > reach || Math.abs(dot(offset, spine)) > reach / 3) continue;
    const [u, v] = [dot(offset, first), dot(offset, second)];
    cos += u * u - v * v;
    sin += 2 * u * v;
  }
  const angle = Math.atan2(sin, cos) / 2;
  return plus(plus([0, 0, 0], first, Math.cos(angle)), second, Math.sin(angle));
}

/** Feet reach forward from the shins. */
function facesAlong({ flesh }: Body, rig: BodyRig, direction: Triple, stature: number): boolean {
  const reach = (knee: Triple, foot: Triple): number => {
    const around = (point: Triple, radius: number): Triple =>
      meanOf(flesh, point, ({ centre }) => Number(length(minus(centre, point)) < radius * stature));
    const shin = unit(minus(around(mix(knee, foot, 0.65), 0.05), around(mix(knee, foot, 0.2), 0.05)));
    const toes = minus(around(foot, 0.08), around(mix(knee, foot, 0.65), 0.05));
    return dot(plus(toes, shin, -dot(toes, shin)), direction);
  };
  return reach(rig.leftKnee, rig.leftFoot) + reach(rig.rightKnee, rig.rightFoot) >= 0;
}

/** Lengths are the usual shares of a person's stature. */
function rigStanding(body: Body, up: Triple): BodyRig {
  const { flesh, size } = body;
  // A raised hand may be higher than the head, but is thinner.
  const thick = Math.min(0.045 * size, highest(flesh, ({ depth }) => depth).depth);
  const top = highest(flesh, ({ centre, depth }) => (depth >= thick ? dot(centre, up) : -Infinity)).centre;
  const head = meanOf(flesh, top, ({ centre, depth }) => (length(minus(centre, top)) < 0.08 * size ? depth ** 2 : 0));
  const floor = dot(highest(flesh, ({ centre }) => -dot(centre, up)).centre, up);
  // Someone who crouches is taller than they stand.
  const stature = Math.max(dot(head, up) - floor + 0.075 * size, 1.1 * size);
  const chest = alongTrunk(body, head, minus([0, 0, 0], up), 0.2 * stature);
  const waist = alongTrunk(body, chest, unit(minus(unit(minus(chest, head)), up)), 0.11 * stature);
  const pelvis = alongTrunk(body, waist, unit(minus(waist, chest)), 0.11 * stature);
  const neck = mix(head, chest, 0.42);
  const collar = mix(head, chest, 0.62);
  const spine = unit(minus(neck, pelvis));
  const left = widestAcross(body, mix(collar, chest, 0.3), spine, 0.14 * stature);
  const hipLine = widestAcross(body, pelvis, spine, 0.12 * stature);
  // A skirt is round and says little, and hips seldom twist far from the shoulders.
  const hipsLeft = unit(plus(left, hipLine, dot(left, hipLine)));
  const crown = plus(head, unit(minus(head, neck)), 0.065 * stature);
  const [leftShoulder, rightShoulder] = [1, -1].map((side) => plus(collar, left, side * 0.095 * stature));
  const [leftHip, rightHip] = [1, -1].map((side) => plus(pelvis, hipsLeft, side * 0.05 * stature));

  const limb = growLimb(body, [crown, neck, chest, waist, pelvis], stature);
  const [[leftKnee, leftFoot], [rightKnee, rightFoot]] = limb([leftHip, rightHip], 'leg', spine);
  const [[leftElbow, leftHand], [rightElbow, rightHand]] = limb([leftShoulder, rightShoulder], 'arm', spine);
  const arms = { leftShoulder, leftElbow, leftHand, rightShoulder, rightElbow, rightHand };
  const rig = { pelvis, neck, crown, ...arms, leftHip, leftKnee, leftFoot, rightHip, rightKnee, rightFoot };
  return facesAlong(body, rig, cross(left, spine), stature) ? rig : mirrored(rig);
}

/** The joints of the person in a mesh of any unit, with Y or Z up. `rigFits` tells whether there is one. */
export function proposeRig(mesh: Mesh3): BodyRig {
  const fault = surfaceFault(mesh);
  if (fault) throw new InputError(`the first frame ${fault}`);
  const surface = surfaceOf(mesh);
  const body = fleshOut(mesh, surface.size);
  const extent = (up: Triple): number => {
    const [top, bottom] = [1, -1].map((sign) => highest(body.flesh, ({ centre }) => sign * dot(centre, up)).centre);
    return dot(minus(top, bottom), up);
  };
  const tallest = Math.max(...UP_AXES.map(extent));
  const rigs = UP_AXES.filter((up) => extent(up) >= 0.6 * tallest).map((up) => rigStanding(body, up));
  const misfits = rigs.map((rig) => segmentSurface(surface, rig).misfit);
  return rigs[misfits.indexOf(Math.min(...misfits))] ?? rigs[0];
}
