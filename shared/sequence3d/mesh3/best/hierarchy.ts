import type { Coordinates, Model } from '../format.ts';
import { type Lists, neighboursOf } from '../neighbours.ts';
import { interpolationWeights, PREDICTORS, squaredDistance } from './interpolation.ts';

/**
 * The vertices from coarse to fine, so that each is interpolated between those before it. Unlike extrapolation along
 * a front, that damps the noise of quantizing. A vertex's place in this order is its rank.
 */
export interface Hierarchy {
  /** The vertex of each rank. */
  vertices: Int32Array;
  /** `PREDICTORS` lower ranks for each rank, the nearest first, and their weights. Rank 0 has weights of 0. */
  predictors: Int32Array;
  weights: Float64Array;
}

/** In edges: each pass takes the vertices that lie at least so far from all that are taken. */
const SPACINGS = [256, 128, 64, 45, 32, 22, 16, 11, 8, 6, 4, 3, 2];
const CANDIDATES = 14;
/** Bound the searches where a mesh is nothing like a surface, or is in many pieces. */
const MOST_NEIGHBOURS = 32;
const MOST_VISITS = 4096;
const RECENT = 32;
const UNCONNECTED = 255;

function rankVertices({ starts, items }: Lists): Int32Array {
  const count = starts.length - 1;
  const vertices = new Int32Array(count);
  const distances = new Int32Array(count).fill(SPACINGS[0]);
  const takenAround = new Int32Array(count);
  const queue = new Int32Array(count);
  let taken = 0;
  const take = (vertex: number): void => {
    vertices[taken++] = vertex;
    distances[vertex] = 0;
    for (let at = starts[vertex]; at < starts[vertex + 1]; at++) takenAround[items[at]]++;
    queue[0] = vertex;
    for (let head = 0, tail = 1; head < tail; head++) {
      const distance = distances[queue[head]] + 1;
      for (let at = starts[queue[head]]; at < starts[queue[head] + 1]; at++) {
        if (distances[items[at]] <= distance) continue;
        distances[items[at]] = distance;
        queue[tail++] = items[at];
      }
    }
  };
  for (const spacing of SPACINGS) {
    for (let vertex = 0; vertex < count; vertex++) if (distances[vertex] >= spacing) take(vertex);
  }
  for (const most of [2, count]) {
    for (let vertex = 0; vertex < count; vertex++)
      if (distances[vertex] > 0 && takenAround[vertex] <= most) take(vertex);
  }
  return vertices;
}

/** Searches breadth first for lower ranks, and keeps those for which squared distance times edges is least. */
function findPredictors({ starts, items }: Lists, vertices: Int32Array, first: Coordinates): Int32Array {
  const ranks = new Int32Array(vertices.length);
  for (let rank = 0; rank < vertices.length; rank++) ranks[vertices[rank]] = rank;
  const predictors = new Int32Array(PREDICTORS * vertices.length);
  const seenBy = new Int32Array(vertices.length);
  const queue = new Int32Array(MOST_VISITS + MOST_NEIGHBOURS);
  const edges = new Int32Array(queue.length);
  const costs = new Float64Array(PREDICTORS);
  const offer = (rank: number, found: number, other: number, steps: number): void => {
    const cost = (1 + squaredDistance(first, vertices[rank], other)) * steps;
    let at = Math.min(found, PREDICTORS);
    if (at === PREDICTORS && cost >= costs[--at]) return;
    for (; at > 0 && costs[at - 1] > cost; at--) {
      costs[at] = costs[at - 1];
      predictors[PREDICTORS * rank + at] = predictors[PREDICTORS * rank + at - 1];
    }
    costs[at] = cost;
    predictors[PREDICTORS * rank + at] = ranks[other];
  };
  for (let rank = 1; rank < vertices.length; rank++) {
    let found = 0;
    queue[0] = vertices[rank];
    seenBy[queue[0]] = rank;
    for (let head = 0, tail = 1; head < tail && tail <= MOST_VISITS && found < CANDIDATES; head++) {
      const end = Math.min(starts[queue[head] + 1], starts[queue[head]] + MOST_NEIGHBOURS);
      for (let at = starts[queue[head]]; at < end; at++) {
        const other = items[at];
        if (seenBy[other] === rank) continue;
        seenBy[other] = rank;
        edges[tail] = edges[head] + 1;
        queue[tail++] = other;
        if (ranks[other] < rank) offer(rank, found++, other, edges[head] + 1);
      }
    }
    if (found >= PREDICTORS) continue;
    for (let other = Math.max(0, rank - RECENT); other < rank; other++) {
      if (seenBy[vertices[other]] !== rank) offer(rank, found++, vertices[other], UNCONNECTED);
    }
    predictors.fill(predictors[PREDICTORS * rank], PREDICTORS * rank + found, PREDICTORS * (rank + 1));
  }
  return predictors;
}

export function hierarchyOf({ topology, first }: Model): Hierarchy {
  const neighbours = neighboursOf(topology);
  const vertices = rankVertices(neighbours);
  const predictors = findPredictors(neighbours, vertices, first);
  return { vertices, predictors, weights: interpolationWeights(vertices, predictors, first) };
}
