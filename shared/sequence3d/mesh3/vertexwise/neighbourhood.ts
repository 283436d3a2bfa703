import type { Topology } from '../../sequence.ts';
import { solveWeights, WEIGHT_ONE } from '../fixedPoint.ts';
import type { Coordinates } from '../format.ts';
import { type Lists, neighboursOf } from '../neighbours.ts';

/** β/α and γ/α of equation 9, in units of 1/RATIO_ONE. */
export type Ratios = [beta: number, gamma: number];
export const RATIO_ONE = 256;
/** At 1, A would be singular. */
const MOST_RATIO = 240;
const MOST_NEIGHBOURS = 7;

/** N(v, 1) of equation 1 for each vertex: its neighbours that are coded before it. */
export interface Neighbourhoods extends Lists {
  /** For each vertex, a bit for each pair of its list that shares an edge; the others are two edges apart. */
  links: Int32Array;
}

function pairBit(earlier: number, later: number): number {
  return 1 << ((later * (later - 1)) / 2 + earlier);
}

/** A vertex that has no such neighbour takes the vertex before it. */
export function neighbourhoodsOf(topology: Topology): Neighbourhoods {
  const all = neighboursOf(topology);
  const starts = new Int32Array(topology.vertexCount + 1);
  const items = new Int32Array(all.items.length / 2 + topology.vertexCount);
  const links = new Int32Array(topology.vertexCount);
  const isListed = (vertex: number, other: number): boolean => {
    for (let at = starts[vertex]; at < starts[vertex + 1]; at++) if (items[at] === other) return true;
    return false;
  };
  for (let vertex = 1; vertex < topology.vertexCount; vertex++) {
    const start = starts[vertex];
    let count = 0;
    for (let at = all.starts[vertex]; at < all.starts[vertex + 1] && count < MOST_NEIGHBOURS; at++) {
      const own = all.items[at];
      if (own > vertex) continue;
      for (let earlier = 0; earlier < count; earlier++) {
        const other = items[start + earlier];
        if (isListed(own, other) || isListed(other, own)) links[vertex] |= pairBit(earlier, count);
      }
      items[start + count++] = own;
    }
    if (count === 0) items[start + count++] = vertex - 1;
    starts[vertex + 1] = start + count;
  }
  return { starts, items, links };
}

/** Equation 9's expectations, as means over all vertices and all steps between `frames`. */
export function measureRatios({ starts, items, links }: Neighbourhoods, frames: Coordinates[]): Ratios {
  const sums = [0, 0, 0];
  const counts = [0, 0, 0];
  const motion = new Float64Array(frames[0].length);
  for (let frame = 1; frame < frames.length; frame++) {
    for (let at = 0; at < motion.length; at++) motion[at] = frames[frame][at] - frames[frame - 1][at];
    for (let vertex = 1; vertex < links.length; vertex++) {
      const start = starts[vertex];
      for (let m = 0; m < starts[vertex + 1] - start; m++) {
        for (let n = 0; n <= m; n++) {
          const distance = m === n ? 0 : links[vertex] & pairBit(n, m) ? 1 : 2;
          for (let axis = 0; axis < 3; axis++) {
            const own = motion[3 * vertex + axis];
            sums[distance] += (own - motion[3 * items[start + m] + axis]) * (own - motion[3 * items[start + n] + axis]);
          }
          counts[distance]++;
        }
      }
    }
  }
  const [alpha, beta, gamma] = sums.map((sum, distance) => sum / counts[distance]);
  const ratio = (mean: number): number =>
    Math.max(-MOST_RATIO, Math.min(MOST_RATIO, Math.round((RATIO_ONE * mean) / alpha) || 0));
  return [ratio(beta), ratio(gamma)];
}

/** Equations 11 and 12. Where they give no sound weights, all neighbours count alike. */
function solvePattern(size: number, links: number, [beta, gamma]: Ratios): Float64Array {
  const scale = 2 ** 12;
  const system = new Float64Array(size * (size + 1));
  for (let row = 0; row < size; row++) {
    for (let column = row; column <= size; column++) {
      const entry = column === row || column === size ? RATIO_ONE : links & pairBit(row, column) ? beta : gamma;
      system[row * (size + 1) + column] = scale * entry;
    }
  }
  const solution = new Float64Array(size);
  solveWeights(system, size, solution);
  const sumOf = (values: Float64Array): number => values.reduce((sum, value) => sum + value, 0);
  if (sumOf(solution.map(Math.abs)) >= 2 * sumOf(solution)) solution.fill(1);
  const total = sumOf(solution);
  const weights = solution.map((value) => Math.floor((WEIGHT_ONE * value) / total));
  weights[0] += WEIGHT_ONE - sumOf(weights);
  return weights;
}

/** A weight for each of `items`. Few patterns of links occur, and each is solved once. */
export function optimalWeights({ starts, items, links }: Neighbourhoods, ratios: Ratios): Float64Array {
  const weights = new Float64Array(items.length);
  const solved = new Map<number, Float64Array>();
  for (let vertex = 1; vertex < links.length; vertex++) {
    const size = starts[vertex + 1] - starts[vertex];
    const pattern = 8 * links[vertex] + size;
    const own = solved.get(pattern) ?? solvePattern(size, links[vertex], ratios);
    solved.set(pattern, own);
    for (let at = 0; at < size; at++) weights[starts[vertex] + at] = own[at];
  }
  return weights;
}
