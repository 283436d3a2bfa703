import type { Figure } from './figure.ts';
import { eachMatch, fitPieces, movedCloud, type Pieces, type Stage, type Tie } from './fit.ts';
import { eachLink, type Patches } from './net.ts';
import { PointTree } from './pointTree.ts';
import { inverse, moved, type Rigid } from './rigid.ts';
import { length, minus, mix, separation, tripleAt } from './space.ts';
import type { Cloud } from './surface.ts';

/** How one frame moves onto another. */
export interface Flow {
  /** Of each node. */
  motions: readonly Rigid[];
  /** The share of both surfaces that has nothing near it on the other. */
  missed: number;
  /** The mean gap between linked pieces, over their distance. */
  strain: number;
  /** The strain around the node where it is worst. */
  tear: number;
  /** Lower is better. */
  cost: number;
}

const COARSE: Stage = {
  rounds: 10,
  stiffness: [0.25, 0.08],
  tolerance: [0.1, 0.04],
  drag: [0.3, 0.05],
  lever: 0.04,
  normalCost: 0.05,
};
const FINE: Stage = {
  rounds: 6,
  stiffness: [0.06, 0.02],
  tolerance: [0.04, 0.02],
  drag: [0.05, 0.01],
  lever: 0.02,
  normalCost: 0.025,
};

/** In sizes. */
const MISS = 0.035;
const STRAIN_COST = 0.03;

function graphOf(source: Cloud, patches: Patches, size: number): Pieces {
  const ties: Tie[] = [];
  eachLink(patches, (a, b) => {
    ties.push({ a, b, at: mix(tripleAt(patches.points, a), tripleAt(patches.points, b), 0.5) });
  });
  return { source, owners: patches.owners, centres: patches.points, ties, size };
}

function judge(pieces: Pieces, target: Cloud, motions: readonly Rigid[]): Flow {
  const { size, ties, centres } = pieces;
  const source = movedCloud(pieces.source, pieces.owners, motions);
  let [missed, apart, gaps, lengths] = [0, 0, 0, 0];
  eachMatch(source, target, 0.02 * size, (from, to, share) => {
    const distance = separation(source.points, from, target.points, to) / size;
    apart += share * Math.min(distance, 10 * MISS);
    if (distance > MISS) missed += share;
  });
  const gapsAt = new Float64Array(motions.length);
  const lengthsAt = new Float64Array(motions.length).fill(0.1 * size);
  for (const { a, b, at } of ties) {
    const gap = length(minus(moved(motions[a], at), moved(motions[b], at)));
    const span = separation(centres, a, centres, b);
    for (const end of [a, b]) {
      gapsAt[end] += gap;
      lengthsAt[end] += span;
    }
    gaps += gap;
    lengths += span;
  }
  const strain = gaps / (lengths || 1);
  const tear = gapsAt.reduce((worst, gap, node) => Math.max(worst, gap / lengthsAt[node]), 0);
  return { motions, missed, strain, tear, cost: apart + STRAIN_COST * strain };
}

/** Fits the chunks, from a guess at the motion of each node. */
export function fitCoarsely({ nodes, chunks, size }: Figure, target: Figure, guess: readonly Rigid[]): Flow {
  const pieces = graphOf(nodes, chunks, size);
  const tree = new PointTree(nodes, 0);
  const start = Array.from({ length: chunks.count }, (_, chunk) => {
    return guess[tree.nearest(chunks, chunk, Infinity, (node) => chunks.owners[node] === chunk)];
  });
  const flow = judge(pieces, target.nodes, fitPieces(pieces, target.nodes, start, COARSE));
  return { ...flow, motions: Array.from(chunks.owners, (chunk) => flow.motions[chunk]) };
}

export function fitFinely({ samples, nodes, size }: Figure, target: Figure, guess: readonly Rigid[]): Flow {
  const pieces = graphOf(samples, nodes, size);
  return judge(pieces, target.samples, fitPieces(pieces, target.samples, guess, FINE));
}

/** For each node of `target`, the node of `source` that `motions` take to it. */
export function arrivals({ nodes, size }: Figure, target: Figure, motions: readonly Rigid[]): number[] {
  const owners = motions.map((_, node) => node);
  const tree = new PointTree(movedCloud(nodes, owners, motions), 0.03 * size);
  return Array.from({ length: target.nodes.count }, (_, node) => tree.nearest(target.nodes, node));
}

/** A guess at the way back. */
export function reversed(source: Figure, target: Figure, motions: readonly Rigid[]): Rigid[] {
  return arrivals(source, target, motions).map((node) => inverse(motions[node]));
}
