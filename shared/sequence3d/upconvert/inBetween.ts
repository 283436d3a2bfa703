import type { Mesh3 } from '../sequence.ts';
import { conjugateGradients } from './conjugateGradients.ts';
import { type Figure, skinned } from './figure.ts';
import { type Net, smoothed } from './net.ts';
import { PointTree } from './pointTree.ts';
import { arrivals } from './register.ts';
import { inverse, moved, type Rigid, rotated, turning, turnOf } from './rigid.ts';
import { dot, length, minus, mix, plus, tripleAt, unit } from './space.ts';
import type { Cloud } from './surface.ts';

/** A frame with the motion of its nodes to the frame on the other side of a gap, and to the one behind it. */
export interface Side {
  figure: Figure;
  across: readonly Rigid[];
  behind: readonly Rigid[] | null;
}

/** A rotation vector and a shift for each node. */
interface Moves {
  turns: Float64Array;
  shifts: Float64Array;
}

/** How much a node minds its path, against 1 for each of its links; half as much if it turns so many radians. */
const PATH_PULL = 0.2;
const CORNER = 0.15;
/** In sizes. */
const MEETING_REACH = 0.03;
const MEETING_NORMAL_COST = 0.008;

function movesOf({ nodes }: Figure, motions: readonly Rigid[]): Moves {
  const shifts = motions.flatMap((motion, node) =>
    minus(moved(motion, tripleAt(nodes.points, node)), tripleAt(nodes.points, node)),
  );
  return { turns: Float64Array.from(motions.flatMap(turnOf)), shifts: Float64Array.from(shifts) };
}

function mapMoves(make: (kind: keyof Moves) => Float64Array): Moves {
  return { turns: make('turns'), shifts: make('shifts') };
}

/** The second difference of each node's path. A surface can slide unseen, which smoothing evens out. */
function accelerationAt({ figure, across, behind }: Side): Moves | null {
  if (!behind) return null;
  const [forth, back] = [movesOf(figure, across), movesOf(figure, behind)];
  return mapMoves((kind) =>
    smoothed(
      figure.nodes,
      forth[kind].map((value, at) => value + back[kind][at]),
      1,
    ),
  );
}

/** Where a Catmull-Rom spline has the nodes at time `t`. Where the capture ends, it is a parabola or a line. */
function splineOf(side: Side, other: Side): (t: number) => Moves {
  const whole = movesOf(side.figure, side.across);
  const [here, yonder] = [accelerationAt(side), accelerationAt(other)];
  const twins = arrivals(other.figure, side.figure, other.across);
  const there = yonder && mapMoves((kind) => Float64Array.from(twins.flatMap((twin) => tripleAt(yonder[kind], twin))));
  const [start, end] = [here ?? there, there ?? here];
  return (t) =>
    mapMoves((kind) =>
      whole[kind].map((value, at) => {
        const acceleration = start && end ? (1 - t) * start[kind][at] + t * end[kind][at] : 0;
        return t * value - ((t * (1 - t)) / 2) * acceleration;
      }),
    );
}

/** The offsets at which springs along the links, and `pulls` back to zero, balance `forces`. */
function settle({ count, starts, to }: Net, forces: Float64Array, pulls: number[]): Float64Array {
  const apply = (offsets: Float64Array, image: Float64Array): void => {
    for (let node = 0; node < count; node++) {
      for (let axis = 0; axis < 3; axis++) {
        let sum = (pulls[node] + starts[node + 1] - starts[node]) * offsets[3 * node + axis];
        for (let link = starts[node]; link < starts[node + 1]; link++) sum -= offsets[3 * to[link] + axis];
        image[3 * node + axis] = sum;
      }
    }
  };
  return conjugateGradients(forces, apply, (vector, image) => image.set(vector), { steps: 150, reduction: 1e-6 });
}

/**
 * A path cuts the corner of a turn, which would shorten a limb. So links are turned rather than blended, and the nodes
 * settle where they keep those links best while straying little from their paths.
 */
function alongArcs({ figure: { nodes }, across }: Side, { turns, shifts }: Moves, t: number): Rigid[] {
  const { count, points, starts, to } = nodes;
  const places = points.map((value, at) => value + shifts[at]);
  const forces = new Float64Array(points.length);
  for (let node = 0; node < count; node++) {
    const [rest, undo] = [tripleAt(points, node), inverse(across[node])];
    const turn = turning(tripleAt(turns, node), rest);
    for (let link = starts[node]; link < starts[node + 1]; link++) {
      const neighbour = tripleAt(points, to[link]);
      const strained = moved(undo, moved(across[to[link]], neighbour));
      const span = rotated(turn, minus(mix(neighbour, strained, t), rest));
      const lack = minus(span, minus(tripleAt(places, to[link]), tripleAt(places, node)));
      for (let axis = 0; axis < 3; axis++) {
        forces[3 * node + axis] -= lack[axis] / 2;
        forces[3 * to[link] + axis] += lack[axis] / 2;
      }
    }
  }
  const pulls = across.map((motion) => PATH_PULL / (1 + (length(turnOf(motion)) / CORNER) ** 2));
  const offsets = settle(nodes, forces, pulls);
  return across.map((_, node) =>
    turning(tripleAt(turns, node), tripleAt(points, node), plus(tripleAt(shifts, node), tripleAt(offsets, node))),
  );
}

/** What takes each point of `cloud` onto the surface of `other`, fading out where that is far or faces elsewhere. */
function offsetsTo(cloud: Cloud, other: Cloud, size: number): Float64Array {
  const reach = MEETING_REACH * size;
  const tree = new PointTree(other, MEETING_NORMAL_COST * size);
  const offsets = new Float64Array(cloud.points.length);
  for (let point = 0; 3 * point < offsets.length; point++) {
    const match = tree.nearest(cloud, point, reach);
    if (match < 0) continue;
    const [here, there] = [tripleAt(cloud.normals, point), tripleAt(other.normals, match)];
    const gap = minus(tripleAt(other.points, match), tripleAt(cloud.points, point));
    const normal = unit(plus(here, there));
    const trust = Math.max(0, Math.min(1, 2 * dot(here, there))) * (1 - (dot(gap, gap) / reach ** 2) ** 2);
    const distance = trust * dot(gap, normal);
    for (let axis = 0; axis < 3; axis++) offsets[3 * point + axis] = distance * normal[axis];
  }
  return offsets;
}

/**
 * Both frames are deformed to time `t`, and the nearer is drawn towards the other by as much as time has gone. So the
 * result leaves one original and arrives at the other exactly, and the two agree where the topology changes over.
 */
export function inBetweens(earlier: Side, later: Side, changeOver: number): (t: number) => Mesh3 {
  const sides = [earlier, later];
  const splines = [splineOf(earlier, later), splineOf(later, earlier)];
  const pose = (side: number, t: number): Cloud =>
    skinned(sides[side].figure, alongArcs(sides[side], splines[side](t), t));
  return (time) => {
    const [near, t] = time <= changeOver ? [0, time] : [1, 1 - time];
    const { mesh, shell, size } = sides[near].figure;
    const posed = pose(near, t);
    const offsets = smoothed(shell, offsetsTo(posed, pose(1 - near, 1 - t), size), 2);
    const positions = mesh.positions.map((value, at) => {
      const from = 3 * shell.pointOf[Math.floor(at / 3)] + (at % 3);
      return value + (posed.points[from] - shell.points[from]) + t * offsets[from];
    });
    return { topology: mesh.topology, positions };
  };
}
