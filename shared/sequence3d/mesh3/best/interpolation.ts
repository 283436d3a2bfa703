import { solveWeights, WEIGHT_ONE } from '../fixedPoint.ts';
import type { Coordinates } from '../format.ts';

/*
 * Each vertex has weights of its own, which cost no bits, as they follow from the first frame. They are the best ones
 * (kriging) if motion is a random field that is mostly affine, bends smoothly, and has a little noise.
 */

export const PREDICTORS = 8;

const ONE = 2 ** 12;
/** Distances count in those of the nearest few predictors. Beyond this many, a predictor is left out. */
const NEAREST = 4;
const FARTHEST = 8;
/** A thousand times the noise that probes the weights. */
const MOST_PROBE = 2 ** 17;

export function squaredDistance(first: Coordinates, a: number, b: number): number {
  const x = first[3 * a] - first[3 * b];
  const y = first[3 * a + 1] - first[3 * b + 1];
  const z = first[3 * a + 2] - first[3 * b + 2];
  return x * x + y * y + z * z;
}

/** The generalized covariance at a squared distance of `squared`/ONE: r³ − 48r² − r/4. */
function covariance(squared: number): number {
  const root = Math.floor(Math.sqrt(squared * ONE));
  return Math.floor((squared * root) / ONE - 48 * squared - root / 4);
}

/** The weights of each rank sum to 1, and are multiples of 1/WEIGHT_ONE. */
export function interpolationWeights(vertices: Int32Array, predictors: Int32Array, first: Coordinates): Float64Array {
  const weights = new Float64Array(predictors.length);
  const sites = new Int32Array(PREDICTORS + 1);
  const toNearest = new Float64Array(PREDICTORS + 1);
  const noise = new Float64Array(PREDICTORS + 1);
  const system = new Float64Array(PREDICTORS * PREDICTORS);
  const solution = new Float64Array(PREDICTORS);
  const probes = new Float64Array(vertices.length);
  const relative = (a: number, b: number, near: number): number =>
    Math.floor((ONE * NEAREST * squaredDistance(first, a, b)) / near);
  for (let rank = 1; rank < vertices.length; rank++) {
    const start = PREDICTORS * rank;
    const vertex = vertices[rank];
    let near = NEAREST;
    for (let at = 0; at < NEAREST; at++) near += squaredDistance(first, vertex, vertices[predictors[start + at]]);
    // The sites are the predictors and then the vertex. As weights sum to 1, all is relative to the first site.
    let count = 0;
    for (; count < Math.min(rank, PREDICTORS); count++) {
      sites[count] = vertices[predictors[start + count]];
      const squared = relative(vertex, sites[count], near);
      if (squared > FARTHEST ** 2 * ONE) break;
      noise[count] = Math.floor((squared + ONE / 4) / 8);
    }
    sites[count] = vertex;
    for (let at = 1; at <= count; at++) toNearest[at] = covariance(relative(sites[0], sites[at], near));
    for (let row = 1; row < count; row++) {
      for (let column = row; column <= count; column++) {
        const own = row === column ? noise[row] : covariance(relative(sites[row], sites[column], near));
        system[(row - 1) * count + column - 1] = own - toNearest[row] - toNearest[column] + noise[0];
      }
    }
    solveWeights(system, count - 1, solution);
    weights[start] = 1;
    for (let at = 1; at < count; at++) {
      weights[start + at] = solution[at - 1] / WEIGHT_ONE;
      weights[start] -= weights[start + at];
    }
    // Noise sent through the weights finds any chain of them that would blow a decoder's rounding up.
    let probe = Math.imul(rank, 0x9e3779b1) >> 24;
    for (let at = start; at < start + count; at++) probe += weights[at] * probes[predictors[at]];
    if (Math.abs(probe) > MOST_PROBE) {
      weights.fill(0, start, start + count);
      weights[start] = 1;
      probe = probes[predictors[start]];
    }
    probes[rank] = Math.floor(probe);
  }
  return weights;
}
