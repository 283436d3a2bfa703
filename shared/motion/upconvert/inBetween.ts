import type { Mesh3 } from '../../sequence/sequence.ts';
import { type Figure, skinned } from './figure.ts';
import { smoothed } from './net.ts';
import { PointTree } from './pointTree.ts';
import { arrivals } from './register.ts';
import { inverse, moved, type Rigid, rotated, turning, turnOf } from './rigid.ts';
import { accumulate, dot, minus, mix, plus, tripleAt, unit } from './space.ts';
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

/** How much a node minds its path, against 1 for each of its links. */
const PATH_PULL = 0.05;
const SWEEPS = 80;
const OVER_RELAXATION = 1.6;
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

/**
 * A path cuts the corner of a turn, which would shorten a limb. So links are turned rather than blended, and the nodes
 * settle where they keep those links best while straying little from their paths.
 */
function alongArcs({ figure: { nodes }, across }: Side, { turns, shifts }: Moves, t: number): Rigid[] {
  const { count, points, starts, to } = nodes;
  const places = points.map((value, at) => value + shifts[at]);
  const wanted = places.map((value) => PATH_PULL * value);
  for (let node = 0; node < count; node++) {
    const [rest, undo] = [tripleAt(points, node), inverse(across[node])];
    const turn = turning(tripleAt(turns, node), rest);
    for (let link = starts[node]; link < starts[node + 1]; link++) {
      const neighbour = tripleAt(points, to[link]);
      const strained = moved(undo, moved(across[to[link]], neighbour));
      const span = rotated(turn, minus(mix(neighbour, strained, t), rest));
      for (let axis = 0; axis < 3; axis++) {
        wanted[3 * node + axis] -= span[axis] / 2;
        wanted[3 * to[link] + axis] += span[axis] / 2;
      }
    }
  }
  const sum = new Float64Array(3);
  for (let sweep = 0; sweep < SWEEPS; sweep++) {
    for (let node = 0; node < count; node++) {
      accumulate(sum.fill(0), 0, wanted, node);
      for (let link = starts[node]; link < starts[node + 1]; link++) accumulate(sum, 0, places, to[link]);
      const share = 1 / (PATH_PULL + starts[node + 1] - starts[node]);
      for (let axis = 0; axis < 3; axis++)
        places[3 * node + axis] += OVER_RELAXATION * (share * sum[axis] - places[3 * node + axis]);
    }
  }
  return across.map((_, node) =>
    turning(tripleAt(turns, node), tripleAt(points, node), minus(tripleAt(places, node), tripleAt(points, node))),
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
