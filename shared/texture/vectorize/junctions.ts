import { distance, lerpPoint, norm, type Point, type Rect } from '../../geometry/vector.ts';
import { type Chain, type ChainPoint, colorAt } from './chains.ts';
import { pixelOf, type Target } from './target.ts';

/* Detectors lose a line at corners and junctions, and colour would leak through the gaps. */

/** In pixels. */
const WIDEST_GAP = 5;
const FARTHEST_ATTACHMENT = 3.5;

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
  const guess = { stiffness: from.stiffness / 2, width: from.width };
  return Array.from({ length: steps }, (_, step) => ({
    ...guess,
    ...(step + 1 < steps ? lerpPoint(from, to, (step + 1) / steps) : { x: to.x, y: to.y }),
  }));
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

/** Notes at each point the colours beside it. */
export function withSideColors(chain: Chain, rgb: Float32Array, area: Rect): Chain {
  const points = chain.points.map((point, index) => {
    const before = chain.points[Math.max(0, index - 2)];
    const after = chain.points[Math.min(chain.points.length - 1, index + 2)];
    const out = (1.5 + 0.5 * point.width) / (distance(before, after) || 1);
    const [x, y] = [(before.y - after.y) * out, (after.x - before.x) * out];
    const left = chain.contour === 'none' ? colorAt(rgb, area, point.x - x, point.y - y) : [0, 0, 0];
    const sides = left.concat(colorAt(rgb, area, point.x + x, point.y + y));
    return { x: point.x, y: point.y, stiffness: point.stiffness, width: point.width, sides };
  });
  return { ...chain, points };
}

/** Colours blend along a line, so where the colour beside it jumps for good, as at a junction, the line must end. */
export function splitAtColorJumps(chain: Chain, leastEnergy: number): Chain[] {
  const { points } = chain;
  const jumpAt = (index: number, near: number, far: number): number => {
    let energy = 0;
    for (let channel = 0; channel < 6; channel++) {
      let sum = 0;
      for (let step = near; step <= far; step++) {
        sum +=
          (points[Math.min(points.length - 1, index + step)].sides?.[channel] ?? 0) -
          (points[Math.max(0, index - step)].sides?.[channel] ?? 0);
      }
      energy += (sum / (far - near + 1)) ** 2;
    }
    return energy;
  };
  const sharpness = points.map((_, index) => jumpAt(index, 1, 2));
  const cuts = [0];
  for (let index = 3; index < points.length - 3; index++) {
    if (sharpness[index] < leastEnergy / 2 || index - cuts[cuts.length - 1] < 3) continue;
    const isPeak = sharpness.slice(index - 3, index + 4).every((other) => other <= sharpness[index]);
    if (isPeak && Math.min(jumpAt(index, 2, 4), 2 * jumpAt(index, 2, 9)) > leastEnergy) cuts.push(index);
  }
  if (cuts.length === 1) return [chain];
  return cuts.map((cut, index) => ({
    ...chain,
    closed: false,
    points: points.slice(cut, (cuts[index + 1] ?? points.length) + 1),
  }));
}

/** Lengthens each loose end to the line, the line end or the border that it was heading for. */
export function attachEnds(chains: readonly Chain[], area: Target): void {
  const owners = new Map<number, { chain: number; index: number; point: ChainPoint }>();
  const pixelAt = (x: number, y: number): number => pixelOf(area, x, y);
  chains.forEach(({ points }, chain) => {
    for (const [index, point] of points.entries()) owners.set(pixelAt(point.x, point.y), { chain, index, point });
  });
  const ends = endsOf(chains);
  const uses = new Map<string, number>();
  for (const { point } of ends) uses.set(`${point.x} ${point.y}`, (uses.get(`${point.x} ${point.y}`) ?? 0) + 1);
  const tips = chains.map(({ points }) => [points[0], points[points.length - 1]]);
  const lengths = chains.map(({ points }) => points.length);
  const isShared = ({ x, y }: Point): boolean => (uses.get(`${x} ${y}`) ?? 0) > 1;

  const goalOf = ({ chain, atStart, point, heading }: End): Point | null => {
    for (let ahead = 0.5; ahead <= FARTHEST_ATTACHMENT; ahead += 0.5) {
      const x = point.x + heading.x * ahead;
      const y = point.y + heading.y * ahead;
      if (!area.alpha[pixelAt(x, y)]) return { x: x - heading.x / 4, y: y - heading.y / 4 };
      for (const aside of [0, -0.7, 0.7]) {
        const pixel = pixelAt(x - heading.y * aside, y + heading.x * aside);
        const hit = pixel < 0 ? undefined : owners.get(pixel);
        if (!hit || (hit.chain === chain && (atStart ? hit.index : lengths[chain] - hit.index) < 10)) continue;
        const tip = tips[hit.chain].find((end) => distance(end, hit.point) < 2.5);
        if (!tip) return hit.point;
        uses.set(`${tip.x} ${tip.y}`, 2);
        return tip;
      }
    }
    return null;
  };
  for (const end of ends) {
    const goal = isShared(end.point) ? null : goalOf(end);
    if (!goal) continue;
    const path = pathTo(end.point, goal).map((point) => ({ ...point, sides: end.point.sides }));
    if (end.atStart) chains[end.chain].points.unshift(...path.reverse());
    else chains[end.chain].points.push(...path);
    tips[end.chain][end.atStart ? 0 : 1] = chains[end.chain].points.at(end.atStart ? 0 : -1) ?? end.point;
  }
}
