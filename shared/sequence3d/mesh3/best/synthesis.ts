import type { Hierarchy } from './hierarchy.ts';
import { PREDICTORS } from './interpolation.ts';
import { RUN } from './products.ts';

/** A row has a run of frames for x, then for y, then for z. */
export const ROW = 3 * RUN;

/** The residuals of a group that are not 0, by rank and then by lane. */
export interface Terms {
  lanes: number;
  /** Where those of each rank and lane begin. */
  starts: Int32Array;
  curves: Uint8Array;
  /** In steps. */
  factors: Float64Array;
}

/**
 * Fills a row of `trajectories` for each vertex, from a row of `basis` for each curve. Prediction is linear, so it can
 * follow the transform, and only the few residuals that are not 0 cost time. One run at a time stays in the cache, and
 * its sums in registers. `| 0` spares the engine a check for overflow.
 */
export function synthesize(
  { vertices, predictors, weights }: Hierarchy,
  terms: Terms,
  basis: Float64Array,
  trajectories: Float64Array,
): void {
  const { lanes, starts, curves, factors } = terms;
  const rows = new Int32Array(PREDICTORS);
  for (let rank = 0; rank < vertices.length; rank++) {
    for (let at = 0; at < PREDICTORS; at++) rows[at] = ROW * vertices[predictors[PREDICTORS * rank + at]];
    for (let axis = 0; axis < 3; axis++) {
      const run = RUN * axis;
      let s0 = 0;
      let s1 = 0;
      let s2 = 0;
      let s3 = 0;
      let s4 = 0;
      let s5 = 0;
      let s6 = 0;
      let s7 = 0;
      for (let at = 0; at < PREDICTORS; at++) {
        const from = (rows[at] + run) | 0;
        const weight = weights[(PREDICTORS * rank + at) | 0];
        s0 += weight * trajectories[from];
        s1 += weight * trajectories[(from + 1) | 0];
        s2 += weight * trajectories[(from + 2) | 0];
        s3 += weight * trajectories[(from + 3) | 0];
        s4 += weight * trajectories[(from + 4) | 0];
        s5 += weight * trajectories[(from + 5) | 0];
        s6 += weight * trajectories[(from + 6) | 0];
        s7 += weight * trajectories[(from + 7) | 0];
      }
      const lane = lanes === 1 ? rank : 3 * rank + axis;
      for (let term = starts[lane], end = starts[lane + 1]; term < end; term++) {
        const from = ROW * curves[term] + run;
        const factor = factors[term];
        s0 += factor * basis[from];
        s1 += factor * basis[(from + 1) | 0];
        s2 += factor * basis[(from + 2) | 0];
        s3 += factor * basis[(from + 3) | 0];
        s4 += factor * basis[(from + 4) | 0];
        s5 += factor * basis[(from + 5) | 0];
        s6 += factor * basis[(from + 6) | 0];
        s7 += factor * basis[(from + 7) | 0];
      }
      const to = ROW * vertices[rank] + run;
      trajectories[to] = s0;
      trajectories[to + 1] = s1;
      trajectories[to + 2] = s2;
      trajectories[to + 3] = s3;
      trajectories[to + 4] = s4;
      trajectories[to + 5] = s5;
      trajectories[to + 6] = s6;
      trajectories[to + 7] = s7;
    }
  }
}
