import type { Mesh3 } from '../sequence.ts';
import { type Figure, figureOf } from './figure.ts';
import type { Bridge, Follower } from './follower.ts';
import { articulated, carried, type Guess, reposed, sidewaysOf } from './guesses.ts';
import { inBetweens, type Side } from './inBetween.ts';
import { proposeRig } from './propose.ts';
import { type Flow, fitCoarsely, fitFinely, reversed } from './register.ts';
import { type BodyRig, mapJoints, mirrored, SEGMENTS } from './rig.ts';
import { inverse, moved, type Rigid } from './rigid.ts';
import { fitsSurface, segmentSurface } from './segments.ts';
import { dot, length, minus, plus, type Triple, times, tripleAt } from './space.ts';

/** A frame that tracking has reached. */
interface Reached {
  figure: Figure;
  rig: BodyRig | null;
  /** Its part in the bridge from the frame before, unless that was lost. */
  side: Side | null;
}

/**
 * Bounds on a flow: a coarse one that needs no second opinion, one that needs no warning though the way back failed,
 * one that needs none, and one that is still better than repeating a frame.
 */
const CLEAN = { missed: 0.015, strain: 0.05, tear: 0.2 };
const ALONE = { missed: 0.02, strain: 0.065, tear: 0.5 };
const FOLLOWED = { missed: 0.03, strain: 0.12, tear: 1.2 };
const USABLE = { missed: 0.1, strain: 0.15, tear: Infinity };
const WEB_TEAR = 0.7;
/** Frames whose sizes differ by more do not show one thing. */
const MOST_GROWTH = 1.5;
/** A surface has some 600 whatever its size. Threads and dust have many more, and nothing to match. */
const MOST_NODES = 2500;
/** The last resort: about a sixth of a turn, each way about each axis. */
const TURNS = [1, -1].flatMap((angle): Triple[] => [
  [angle, 0, 0],
  [0, angle, 0],
  [0, 0, angle],
]);

function within(flow: Flow, bounds: typeof CLEAN): boolean {
  return flow.missed <= bounds.missed && flow.strain <= bounds.strain && flow.tear <= bounds.tear;
}

function better(a: Flow, b: Flow): Flow {
  return b.cost < a.cost ? b : a;
}

function proposalFor({ mesh, shell }: Figure): BodyRig | null {
  const rig = proposeRig(mesh);
  return fitsSurface(shell, rig) ? rig : null;
}

/** Each joint moves with the nodes around it. */
function carryJoints(rig: BodyRig, { nodes, size }: Figure, motions: readonly Rigid[]): BodyRig {
  return mapJoints((joint) => {
    let sum: Triple = [0, 0, 0];
    let total = 0;
    motions.forEach((motion, node) => {
      const weight = (length(minus(tripleAt(nodes.points, node), rig[joint])) / size + 0.02) ** -6;
      sum = plus(sum, moved(motion, rig[joint]), weight);
      total += weight;
    });
    return times(sum, 1 / total);
  });
}

/** Whether two flows take a tenth of the nodes to quite different places. */
function disagree({ nodes, size }: Figure, a: Flow, b: Flow): boolean {
  const apart = a.motions.filter((motion, node) => {
    const point = tripleAt(nodes.points, node);
    return length(minus(moved(motion, point), moved(b.motions[node], point))) > 0.1 * size;
  });
  return apart.length > 0.1 * nodes.count;
}

interface Search {
  flow: Flow;
  /** Whether plain tracking had gone astray. */
  recovered: boolean;
  /** The joints of the next frame, if they were looked for and found. */
  proposal: BodyRig | null;
}

/** Tracks the body to the next frame, and widens the search for as long as the fit leaves doubt. */
function search({ figure, rig, side }: Reached, next: Figure): Search {
  const attempt = (guess: Guess): Flow => fitCoarsely(figure, next, guess);
  const unbent = (turn?: Triple): Guess => Array(figure.nodes.count).fill(carried(figure, next, turn));
  const tracked = attempt(
    rig ? articulated(figure, next, rig, Array(SEGMENTS.length).fill(carried(figure, next))) : unbent(),
  );
  if (within(tracked, CLEAN)) return { flow: tracked, recovered: false, proposal: null };

  const proposal = rig && proposalFor(next);
  const guesses = rig ? [unbent()] : [];
  // Going on as it came.
  if (side) guesses.push(side.across.map(inverse));
  if (rig && proposal) {
    // Which way a body faces is the least sure part of a proposal.
    const goals = dot(sidewaysOf(rig), sidewaysOf(proposal)) > 0 ? [proposal] : [proposal, mirrored(proposal)];
    guesses.push(...goals.map((goal) => articulated(figure, next, rig, reposed(rig, goal))));
  }
  let flow = guesses.map(attempt).reduce(better, tracked);
  if (!within(flow, USABLE)) flow = TURNS.map(unbent).map(attempt).reduce(better, flow);
  return { flow, recovered: disagree(figure, tracked, flow), proposal };
}

/** Each way starts from the other, so that the two agree. */
function fitBothWays(figure: Figure, next: Figure, guess: Guess): [Flow, Flow] {
  const forth = fitFinely(figure, next, guess);
  const back = fitFinely(next, figure, reversed(figure, next, forth.motions));
  if (back.cost > 0.9 * forth.cost) return [forth, back];
  return [better(forth, fitFinely(figure, next, reversed(next, figure, back.motions))), back];
}

/** Carried joints drift, and give way to proposed ones that fit clearly better. */
function freshest({ shell }: Figure, tracked: BodyRig | null, proposal: BodyRig | null): BodyRig | null {
  if (!tracked || !proposal) return tracked ?? proposal;
  return segmentSurface(shell, proposal).misfit < 0.85 * segmentSurface(shell, tracked).misfit ? proposal : tracked;
}

/** How the new frames are made, and how well. */
interface Plan {
  forth: readonly Rigid[];
  back: readonly Rigid[];
  /** The time up to which they take the earlier topology. */
  changeOver: number;
  sound: boolean;
}

/**
 * A mesh in which a hand is fused to the hip would draw a web between them as they part. Then the other mesh serves
 * throughout, and the fused one only lends its surface. Null if the frames cannot be bridged.
 */
function planBridge(figure: Figure, next: Figure, forth: Flow, back: Flow): Plan | null {
  const serves = (flow: Flow, other: Flow): boolean =>
    within(flow, FOLLOWED) && other.tear > WEB_TEAR && other.tear > 2 * flow.tear;
  if (serves(forth, back)) {
    return {
      forth: forth.motions,
      back: reversed(figure, next, forth.motions),
      changeOver: 1,
      sound: within(forth, ALONE),
    };
  }
  if (serves(back, forth)) {
    return {
      forth: reversed(next, figure, back.motions),
      back: back.motions,
      changeOver: 0,
      sound: within(back, ALONE),
    };
  }
  if (!within(forth, USABLE) || !within(back, USABLE)) return null;
  const sound = within(forth, FOLLOWED) && within(back, FOLLOWED);
  return { forth: forth.motions, back: back.motions, changeOver: 0.5, sound };
}

function advance(from: Reached, next: Figure): { bridge: Bridge; reached: Reached } {
  const { figure, rig } = from;
  const related = Math.max(next.size / figure.size, figure.size / next.size) <= MOST_GROWTH;
  const found = related && Math.max(figure.nodes.count, next.nodes.count) <= MOST_NODES ? search(from, next) : null;
  const plan = found && planBridge(figure, next, ...fitBothWays(figure, next, found.flow.motions));
  if (!found || !plan) {
    return {
      bridge: { outcome: 'lost' },
      reached: { figure: next, rig: found?.proposal ?? proposalFor(next), side: null },
    };
  }

  if (from.side) from.side.behind = plan.forth;
  const leaving: Side = { figure, across: plan.forth, behind: from.side?.across ?? null };
  const side: Side = { figure: next, across: plan.back, behind: null };
  let draw: ((t: number) => Mesh3) | undefined;
  const at = (t: number): Mesh3 => {
    draw ??= inBetweens(leaving, side, plan.changeOver);
    return draw(t);
  };
  const success = found.recovered ? 'recovered' : 'followed';
  return {
    bridge: { outcome: plan.sound ? success : 'partial', at },
    reached: { figure: next, rig: freshest(next, rig && carryJoints(rig, figure, plan.forth), found.proposal), side },
  };
}

/** The articulated fit, refined as a deformation graph against the next frame's surface, from both sides. */
export function followRefined(first: Mesh3, rig: BodyRig | null): Follower {
  let from: Reached = { figure: figureOf(first), rig, side: null };
  return (mesh) => {
    const { bridge, reached } = advance(from, figureOf(mesh));
    from = reached;
    return bridge;
  };
}
