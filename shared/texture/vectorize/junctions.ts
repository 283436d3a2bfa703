import { distance, lerpPoint, norm, type Point } from '../../geometry/vector.ts';
import { type Chain, type ChainPoint, colorAt } from './chains.ts';
import { pixelOf, type Target } from './target.ts';

/* Detectors lose a line at corners and junctions, and colour would leak through the gaps. */

/** In pixels. */
const WIDEST_GAP = 5;
const BLIND_REACH = 3;
const GUIDED_REACH = 8;
/** In radians. */
const TURNS = [0, 0.4, -0.4, 0.8, -0.8];

interface End {
  chain: number;
  atStart: boolean;
  point: ChainPoint;
  /** Outwards. */
  heading: Point;
}

function endsOf(chains: readonly Chain[]): End[] {
  return chains.flatMap(({ points, closed }, chain) => {
    if (closed || points.length < 2) return [];
    return [true, false].map((atStart) => {
      const back = Math.min(4, points.length - 1);
      const point = points[atStart ? 0 : points.length - 1];
      const inner = points[atStart ? back : points.length - 1 - back];
      const length = distance(inner, point) || 1;
      return { chain, atStart, point, heading: { x: (point.x - inner.x) / length, y: (point.y - inner.y) / length } };
    });
  });
}

/** Points a pixel apart from just after `from` to `to` itself. They are guesses, so they pull less. */
function pathTo(from: ChainPoint, to: Point): ChainPoint[] {
  const steps = Math.ceil(distance(from, to));
  return Array.from({ length: steps }, (_, step) => {
    const { x, y } = step + 1 < steps ? lerpPoint(from, to, (step + 1) / steps) : to;
    return { x, y, stiffness: from.stiffness / 2, width: from.width };
  });
}

/** The points between two ends that carry on each other or meet at a corner, or null if they do neither. */
function bridge(a: End, b: End): { cost: number; path: ChainPoint[] } | null {
  const dx = b.point.x - a.point.x;
  const dy = b.point.y - a.point.y;
  const gap = norm(dx, dy);
  const facing = -(a.heading.x * b.heading.x + a.heading.y * b.heading.y);
  const cross = a.heading.x * b.heading.y - a.heading.y * b.heading.x;
  const aheadOfA = (dx * b.heading.y - dy * b.heading.x) / cross;
  const aheadOfB = (dx * a.heading.y - dy * a.heading.x) / cross;
  const cost = gap + 1.5 * (1 - facing);
  if (facing < 0.7 && Math.min(aheadOfA, aheadOfB) > -0.5 && Math.max(aheadOfA, aheadOfB) < WIDEST_GAP) {
    const toCorner = pathTo(a.point, { x: a.point.x + a.heading.x * aheadOfA, y: a.point.y + a.heading.y * aheadOfA });
    return { cost, path: [...toCorner, ...pathTo({ ...a.point, ...toCorner.at(-1) }, b.point).slice(0, -1)] };
  }
  const onward = Math.min(dx * a.heading.x + dy * a.heading.y, -dx * b.heading.x - dy * b.heading.y);
  return (facing > 0 && onward > 0.6 * gap) || (gap < 2.5 && facing > -0.7)
    ? { cost, path: pathTo(a.point, b.point).slice(0, -1) }
    : null;
}

/** Joins chains of one kind whose ends nearly meet. */
export function joinChains(chains: readonly Chain[]): Chain[] {
  const ends = endsOf(chains).sort((a, b) => a.point.y - b.point.y);
  const bridges: { a: End; b: End; cost: number; path: ChainPoint[] }[] = [];
  ends.forEach((a, index) => {
    for (let other = index + 1; other < ends.length && ends[other].point.y - a.point.y <= WIDEST_GAP; other++) {
      const b = ends[other];
      if (distance(a.point, b.point) > WIDEST_GAP || chains[a.chain].kind !== chains[b.chain].kind) continue;
      if (a.chain === b.chain && chains[a.chain].points.length < 8) continue;
      const found = bridge(a, b);
      if (found) bridges.push({ a, b, ...found });
    }
  });

  const key = (chain: number, atStart: boolean): number => chain * 2 + (atStart ? 0 : 1);
  const onward = new Map<number, { to: End; path: ChainPoint[] }>();
  for (const { a, b, path } of bridges.sort((first, second) => first.cost - second.cost)) {
    if (onward.has(key(a.chain, a.atStart)) || onward.has(key(b.chain, b.atStart))) continue;
    onward.set(key(a.chain, a.atStart), { to: b, path });
    onward.set(key(b.chain, b.atStart), { to: a, path: path.toReversed() });
  }

  const used = new Set<number>();
  const joined: Chain[] = [];
  const follow = (first: number, fromStart: boolean): void => {
    if (used.has(first)) return;
    const pieces: ChainPoint[][] = [];
    let [chain, forwards] = [first, fromStart];
    for (;;) {
      used.add(chain);
      pieces.push(forwards ? chains[chain].points : chains[chain].points.toReversed());
      const next = onward.get(key(chain, !forwards));
      if (next) pieces.push(next.path);
      if (!next || next.to.chain === first) {
        joined.push({
          ...chains[first],
          points: [...pieces.flat(), ...(next ? [pieces[0][0]] : [])],
          closed: chains[first].closed || !!next,
        });
        return;
      }
      [chain, forwards] = [next.to.chain, next.to.atStart];
    }
  };
  // Open runs must be entered from an end; whatever is left over is a loop.
  for (const chain of chains.keys())
    for (const atStart of [true, false]) if (!onward.has(key(chain, atStart))) follow(chain, atStart);
  for (const chain of chains.keys()) follow(chain, true);
  return joined;
}

/** Finds what loose ends were heading for. */
class Attachments {
  readonly #target: Target;
  readonly #smooth: Float32Array;
  readonly #chains: readonly Chain[];
  readonly #owners = new Map<number, { chain: number; index: number }>();

  constructor(chains: readonly Chain[], target: Target, smooth: Float32Array) {
    this.#target = target;
    this.#smooth = smooth;
    this.#chains = chains;
    chains.forEach(({ points }, chain) => {
      for (const [index, { x, y }] of points.entries()) this.#owners.set(pixelOf(target, x, y), { chain, index });
    });
  }

  /** Straight on for a few pixels; or further, and a little to either side, while the picture shows a strong step. */
  goalOf(end: End, strongEnergy: number): Point | null {
    const energy = this.#stepEnergy(end.point, end.heading);
    let goal = this.#follow(end, end.heading, BLIND_REACH, 0);
    for (let turn = 0; !goal && energy > strongEnergy && turn < TURNS.length; turn++) {
      const [cos, sin] = [Math.cos(TURNS[turn]), Math.sin(TURNS[turn])];
      const { x, y } = end.heading;
      goal = this.#follow(end, { x: x * cos - y * sin, y: x * sin + y * cos }, GUIDED_REACH, 0.4 * energy);
    }
    return goal;
  }

  #stepEnergy({ x, y }: Point, heading: Point): number {
    const left = colorAt(this.#smooth, this.#target, x + 2 * heading.y, y - 2 * heading.x);
    const right = colorAt(this.#smooth, this.#target, x - 2 * heading.y, y + 2 * heading.x);
    return (left[0] - right[0]) ** 2 + (left[1] - right[1]) ** 2 + (left[2] - right[2]) ** 2;
  }

  #follow({ chain, atStart, point }: End, heading: Point, reach: number, leastEnergy: number): Point | null {
    for (let ahead = 0.5; ahead <= reach; ahead += 0.5) {
      const x = point.x + heading.x * ahead;
      const y = point.y + heading.y * ahead;
      if (!this.#target.alpha[pixelOf(this.#target, x, y)]) return { x: x - heading.x / 4, y: y - heading.y / 4 };
      for (const aside of [0, -0.7, 0.7]) {
        const hit = this.#owners.get(pixelOf(this.#target, x - heading.y * aside, y + heading.x * aside));
        if (!hit) continue;
        const { points } = this.#chains[hit.chain];
        if (hit.chain === chain && (atStart ? hit.index : points.length - hit.index) < 10) continue;
        // Meeting a line at its very end shares a terminal point with it.
        return (
          [points[0], points[points.length - 1]].find((tip) => distance(tip, points[hit.index]) < 2.5) ??
          points[hit.index]
        );
      }
      if (leastEnergy > 0 && ahead % 2 === 0 && this.#stepEnergy({ x, y }, heading) < leastEnergy) return null;
    }
    return null;
  }
}

/** Lengthens loose ends to the line or the border that they were heading for, and counts each chain's that are left. */
export function attachEnds(
  chains: readonly Chain[],
  target: Target,
  smooth: Float32Array,
  strongEnergy: number,
): { chain: Chain; looseEnds: number }[] {
  const attachments = new Attachments(chains, target, smooth);
  const ends = endsOf(chains);
  const uses = new Map<string, number>();
  const keyOf = ({ x, y }: Point): string => `${x} ${y}`;
  const use = (point: Point): unknown => uses.set(keyOf(point), (uses.get(keyOf(point)) ?? 0) + 1);
  for (const { point } of ends) use(point);
  const results = chains.map((chain) => ({ chain, looseEnds: 0 }));
  const lengthened = new Map<string, Point>();
  for (const end of ends) {
    if (uses.get(keyOf(end.point)) !== 1) continue;
    const found = attachments.goalOf(end, strongEnergy);
    const result = results[end.chain];
    if (!found) {
      result.looseEnds++;
      continue;
    }
    const goal = lengthened.get(keyOf(found)) ?? found;
    use(goal);
    lengthened.set(keyOf(end.point), goal);
    const path = pathTo(end.point, goal).map(({ x, y, stiffness, width }) => ({
      x,
      y,
      stiffness,
      width,
      sides: end.point.sides,
    }));
    const { points } = result.chain;
    result.chain = { ...result.chain, points: end.atStart ? [...path.reverse(), ...points] : [...points, ...path] };
  }
  return results;
}
