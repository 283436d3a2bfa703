import type { Mesh3 } from '../../sequence/sequence.ts';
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

/** Bounds on a flow. A coarse fit within the first needs no second opinion. */
const CLEAN = { missed: 0.005, strain: 0.04, tear: 0.15 };
const FOLLOWED = { missed: 0.03, strain: 0.12, tear: 1.2 };
const USABLE = { missed: 0.1, strain: 0.15, tear: Infinity };
/** Frames whose sizes differ by more do not show one thing. */
const MOST_GROWTH = 1.5;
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

  const proposal = proposalFor(next);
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

function advance(from: Reached, next: Figure): { bridge: Bridge; reached: Reached } {
  const { figure, rig } = from;
  const lost = (proposal: BodyRig | null): ReturnType<typeof advance> => ({
    bridge: { outcome: 'lost' },
    reached: { figure: next, rig: proposal, side: null },
  });
  if (Math.max(next.size / figure.size, figure.size / next.size) > MOST_GROWTH) return lost(proposalFor(next));
  const { flow, recovered, proposal } = search(from, next);
  const [forth, back] = fitBothWays(figure, next, flow.motions);
  if (!within(forth, USABLE) || !within(back, USABLE)) return lost(proposal);

  if (from.side) from.side.behind = forth.motions;
  const leaving: Side = { figure, across: forth.motions, behind: from.side?.across ?? null };
  const side: Side = { figure: next, across: back.motions, behind: null };
  let draw: ((t: number) => Mesh3) | undefined;
  const at = (t: number): Mesh3 => {
    draw ??= inBetweens(leaving, side, changeOver(forth, back));
    return draw(t);
  };
  const sound = within(forth, FOLLOWED) && within(back, FOLLOWED);
  return {
    bridge: { outcome: sound ? (recovered ? 'recovered' : 'followed') : 'partial', at },
    reached: { figure: next, rig: freshest(next, rig && carryJoints(rig, figure, forth.motions), proposal), side },
  };
}

/**
 * The time up to which new frames take the earlier topology. A mesh in which a hand is fused to the hip would draw a
 * web between them as they part, so then the other mesh serves throughout.
 */
function changeOver(forth: Flow, back: Flow): number {
  const webbed = (flow: Flow, other: Flow): boolean => flow.tear > 0.4 && flow.tear > 2 * other.tear;
  if (webbed(forth, back)) return 0;
  return webbed(back, forth) ? 1 : 0.5;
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
