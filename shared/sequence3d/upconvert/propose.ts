import { InputError } from '../../errors.ts';
import type { Mesh3 } from '../sequence.ts';
import { type Body, type Flesh, fleshNear, fleshOut, growLimb, meanNear } from './limbs.ts';
import { type BodyRig, mirrored } from './rig.ts';
import { segmentSurface } from './segments.ts';
import { cross, dot, length, minus, mix, plus, type Triple, unit } from './space.ts';
import { surfaceFault, surfaceOf } from './surface.ts';

/** Y and Z are the usual up axes. The others serve for someone who lies down, or for a camera's axes. */
const USUAL_UPS: Triple[] = [
  [0, 1, 0],
  [0, 0, 1],
];
const OTHER_UPS: Triple[] = [
  [0, -1, 0],
  [0, 0, -1],
  [1, 0, 0],
  [-1, 0, 0],
];
/** Volume over size cubed. People have about 0.03. In a cube, with 0.07, a long search would be vain. */
const MOST_BULK = 0.06;
/** A factor on the misfit. */
const OTHER_UP_DOUBT = 1.2;
/** A misfit that is not worth trying the other axes for. */
const GOOD_MISFIT = 0.022;
/** In sizes, of a stout and of a slim person. */
const STATURES = [1.15, 1.33];

function highest(flesh: Flesh[], height: (voxel: Flesh) => number): Flesh {
  let [best, most] = [flesh[0], -Infinity];
  for (const voxel of flesh) if (height(voxel) > most) [best, most] = [voxel, height(voxel)];
  return best;
}

/** The thick middle of the body at `distance` from `from`, roughly in `direction`. */
function alongTrunk({ flesh, cell }: Body, from: Triple, direction: Triple, distance: number): Triple {
  const ahead = plus(from, direction, distance);
  const middle = meanNear(flesh, ahead, distance, ({ centre, depth }) => {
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
  for (const { centre } of fleshNear(flesh, middle, reach)) {
    const offset = minus(centre, middle);
    if (Math.abs(dot(offset, spine)) > reach / 3) continue;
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
    const around = (point: Triple, radius: number): Triple => meanNear(flesh, point, radius * stature);
    const shin = unit(minus(around(mix(knee, foot, 0.65), 0.05), around(mix(knee, foot, 0.2), 0.05)));
    const toes = minus(around(foot, 0.08), around(mix(knee, foot, 0.65), 0.05));
    return dot(plus(toes, shin, -dot(toes, shin)), direction);
  };
  return reach(rig.leftKnee, rig.leftFoot) + reach(rig.rightKnee, rig.rightFoot) >= 0;
}

/** A raised hand may be higher than the head, but is thinner. */
function findHead({ flesh, size }: Body, up: Triple): Triple {
  const thick = Math.min(0.045 * size, highest(flesh, ({ depth }) => depth).depth);
  const top = highest(flesh, ({ centre, depth }) => (depth >= thick ? dot(centre, up) : -Infinity)).centre;
  return meanNear(flesh, top, 0.08 * size, ({ depth }) => depth ** 2);
}

/** Lengths are the usual shares of a person's stature. */
function rigBelow(body: Body, head: Triple, up: Triple, stature: number): BodyRig {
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

function rigsUpright(body: Body, up: Triple): BodyRig[] {
  const head = findHead(body, up);
  const floor = highest(body.flesh, ({ centre }) => -dot(centre, up)).centre;
  const height = dot(minus(head, floor), up) + 0.075 * body.size;
  // Someone who sits or crouches is taller than they stand.
  const statures =
    height > STATURES[0] * body.size || !USUAL_UPS.includes(up)
      ? [height]
      : [height, ...STATURES.map((share) => share * body.size)];
  return statures.map((stature) => rigBelow(body, head, up, stature));
}

/** The joints of the person in a mesh of any unit and up axis. `rigFits` tells whether there is one. */
export function proposeRig(mesh: Mesh3): BodyRig {
  const fault = surfaceFault(mesh);
  if (fault) throw new InputError(`frame 0 ${fault}`);
  const surface = surfaceOf(mesh);
  const body = fleshOut(mesh, surface.size);
  const bulk =
    body.flesh.reduce((sum, { depth }) => sum + (depth < body.cell ? 0.5 : 1), 0) * (body.cell / body.size) ** 3;
  if (bulk > MOST_BULK) return rigBelow(body, findHead(body, USUAL_UPS[0]), USUAL_UPS[0], body.size);
  const extent = (up: Triple): number => {
    const [top, bottom] = [1, -1].map((sign) => highest(body.flesh, ({ centre }) => sign * dot(centre, up)).centre);
    return dot(minus(top, bottom), up);
  };
  const longest = Math.max(...OTHER_UPS.map(extent));
  const found: { rig: BodyRig; misfit: number }[] = [];
  for (const up of [...USUAL_UPS, ...OTHER_UPS].filter((up) => extent(up) >= 0.7 * longest)) {
    const doubt = USUAL_UPS.includes(up) ? 1 : OTHER_UP_DOUBT;
    found.push(...rigsUpright(body, up).map((rig) => ({ rig, misfit: doubt * segmentSurface(surface, rig).misfit })));
    if (doubt === 1 && found.some(({ misfit }) => misfit < GOOD_MISFIT)) break;
  }
  return found.reduce((best, other) => (other.misfit < best.misfit ? other : best)).rig;
}
