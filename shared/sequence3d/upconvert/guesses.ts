import type { Figure } from './figure.ts';
import { fitPieces, type Stage } from './fit.ts';
import { type BodyRig, SEGMENTS } from './rig.ts';
import { chained, moved, type Rigid, rotated, STILL, turning } from './rigid.ts';
import { segmentSurface } from './segments.ts';
import { centroid, cross, dot, length, median, minus, mix, plus, type Triple, times, tripleAt, unit } from './space.ts';

/** A first guess at the motion of each node of a figure. */
export type Guess = readonly Rigid[];

const ARTICULATED: Stage = {
  rounds: 8,
  stiffness: [1, 0.5],
  tolerance: [0.2, 0.05],
  drag: [0.5, 0.2],
  lever: 0.01,
  normalCost: 0.06,
};

/** Debris far from the body does not count. */
function middleOf({ samples: { points }, size }: Figure): Triple {
  const rough = median(points);
  const near = points.filter((_, at) => length(minus(tripleAt(points, Math.floor(at / 3)), rough)) < 1.5 * size);
  return near.length > 0 ? centroid(near) : rough;
}

/** Turns `source` about its middle, and takes that to the middle of `target`. */
export function carried(source: Figure, target: Figure, turn: Triple = [0, 0, 0]): Rigid {
  const middle = middleOf(source);
  return turning(turn, middle, minus(middleOf(target), middle));
}

/** Fits the paper's ten segments to `target`, from a first motion of each. */
export function articulated({ nodes, size }: Figure, target: Figure, rig: BodyRig, start: readonly Rigid[]): Guess {
  const owners = segmentSurface({ ...nodes, size }, rig).segments;
  const ties = SEGMENTS.slice(1).map(({ parent, from }, before) => ({ a: parent, b: before + 1, at: rig[from] }));
  const centres = Float64Array.from(SEGMENTS.flatMap(({ from, to }) => mix(rig[from], rig[to], 0.5)));
  const motions = fitPieces({ source: nodes, owners, centres, ties, size }, target.nodes, start, ARTICULATED);
  return Array.from(owners, (segment) => motions[segment]);
}

/** The least rotation that turns one direction into another. */
function turnBetween(from: Triple, to: Triple): Triple {
  const axis = cross(from, to);
  return times(unit(axis), Math.atan2(length(axis), dot(from, to)));
}

/** From right to left, square to the spine. */
export function sidewaysOf(rig: BodyRig): Triple {
  const spine = unit(minus(rig.neck, rig.pelvis));
  const across = plus(minus(rig.leftShoulder, rig.rightShoulder), minus(rig.leftHip, rig.rightHip));
  return unit(plus(across, spine, -dot(across, spine)));
}

/** The motion of each segment that takes one pose to another, however far apart they are. */
export function reposed(rig: BodyRig, goal: BodyRig): Rigid[] {
  const motions: Rigid[] = [];
  for (const { parent, from, to } of SEGMENTS) {
    const inherited = motions[parent] ?? STILL;
    const joint = moved(inherited, rig[from]);
    const turn = turnBetween(rotated(inherited, minus(rig[to], rig[from])), minus(goal[to], goal[from]));
    const motion = chained(inherited, turning(turn, joint, minus(goal[from], joint)));
    const twist = parent < 0 ? turnBetween(rotated(motion, sidewaysOf(rig)), sidewaysOf(goal)) : null;
    motions.push(twist ? chained(motion, turning(twist, goal[from])) : motion);
  }
  return motions;
}
