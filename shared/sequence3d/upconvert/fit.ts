import { PieceEquations } from './pieceEquations.ts';
import { PointTree } from './pointTree.ts';
import { chained, inverse, moved, movedAll, type Rigid, turning, turnOf } from './rigid.ts';
import { dot, length, minus, plus, type Triple, tripleAt, unit } from './space.ts';
import type { Cloud } from './surface.ts';

export interface Tie {
  a: number;
  b: number;
  /** The place that both pieces should take to the same place. */
  at: Triple;
}

/** Rigid pieces of a surface, tied together: the ten segments, or the nodes of a deformation graph. */
export interface Pieces {
  source: Cloud;
  /** The piece of each point of `source`. */
  owners: ArrayLike<number>;
  centres: Float64Array;
  ties: Tie[];
  size: number;
}

/** Lengths are in sizes. Pairs go from the first round to the last, in equal ratios. */
export interface Stage {
  rounds: number;
  /** The distance over which the surface resists being stretched. */
  stiffness: [number, number];
  /** A match that is this far counts half. */
  tolerance: [number, number];
  /** How much a match resists sliding along the surface, against 1 across it. */
  drag: [number, number];
  /** The lever at which a turn between two pieces costs as much as a gap. */
  lever: number;
  /** What a right angle between two normals costs a match, roughly, as a distance. */
  normalCost: number;
}

/** Against a weight of 1 for all matches together. */
const DAMPING = 0.002;
/** Ties give way beyond these: a gap as a share of the lever, and a twist in radians. */
const YIELDING_GAP = 0.1;
const YIELDING_TWIST = 0.15;

export function movedCloud(source: Cloud, owners: ArrayLike<number>, motions: readonly Rigid[]): Cloud {
  return { points: movedAll(source.points, owners, motions), normals: movedAll(source.normals, owners, motions, 0) };
}

/**
 * Every point of each cloud with its match in the other. Matching one way only would let a limb hide in the body;
 * the other way, whatever is left uncovered draws the nearest piece to it.
 */
export function eachMatch(
  source: Cloud,
  target: Cloud,
  normalCost: number,
  visit: (from: number, to: number, share: number) => void,
): void {
  const [sources, targets] = [source.points.length / 3, target.points.length / 3];
  const [sourceTree, targetTree] = [new PointTree(source, normalCost), new PointTree(target, normalCost)];
  for (let from = 0; from < sources; from++) visit(from, targetTree.nearest(source, from), 0.5 / sources);
  for (let to = 0; to < targets; to++) visit(sourceTree.nearest(target, to), to, 0.5 / targets);
}

/** Gauss-Newton steps of closest-point matching, from stiff and far-sighted to supple and exact. */
export function fitPieces(pieces: Pieces, target: Cloud, start: readonly Rigid[], stage: Stage): readonly Rigid[] {
  const { owners, centres, ties, size } = pieces;
  let motions = start;
  for (let round = 0; round < stage.rounds; round++) {
    const now = ([first, last]: [number, number]): number => first * (last / first) ** (round / (stage.rounds - 1));
    const [stiffness, tolerance, drag] = [now(stage.stiffness) ** 2, now(stage.tolerance) * size, now(stage.drag)];
    const lever = stage.lever * size;
    const damping = DAMPING / motions.length;
    const equations = new PieceEquations(motions.length, damping * (0.1 * size) ** 2, damping);
    const pivots = motions.map((motion, piece) => moved(motion, tripleAt(centres, piece)));
    const source = movedCloud(pieces.source, owners, motions);
    eachMatch(source, target, stage.normalCost * size, (from, to, share) => {
      const [point, here, there] = [
        tripleAt(source.points, from),
        tripleAt(source.normals, from),
        tripleAt(target.normals, to),
      ];
      const gap = minus(tripleAt(target.points, to), point);
      const weight = (share * Math.max(0.05, dot(here, there))) / (1 + dot(gap, gap) / tolerance ** 2);
      // Across the mean of both normals, two points of one curved surface have no gap.
      equations.pull(
        owners[from],
        minus(point, pivots[owners[from]]),
        gap,
        unit(plus(here, there)),
        weight,
        weight * drag,
      );
    });
    for (const { a, b, at } of ties) {
      const [endA, endB] = [moved(motions[a], at), moved(motions[b], at)];
      const gap = minus(endB, endA);
      const twist = turnOf(chained(inverse(motions[a]), motions[b]));
      // Ties yield under load, so that a joint bends in one place and a hand can leave the hip that it was fused to.
      const holding = stiffness / Math.sqrt(1 + (length(gap) / (YIELDING_GAP * lever)) ** 2);
      const bending = (stiffness * lever ** 2) / Math.sqrt(1 + (length(twist) / YIELDING_TWIST) ** 2);
      equations.tie(a, b, [minus(endA, pivots[a]), minus(endB, pivots[b])], gap, twist, holding, bending);
    }
    const steps = equations.solve();
    motions = motions.map((motion, piece) =>
      chained(motion, turning(tripleAt(steps, 2 * piece), pivots[piece], tripleAt(steps, 2 * piece + 1))),
    );
  }
  return motions;
}
