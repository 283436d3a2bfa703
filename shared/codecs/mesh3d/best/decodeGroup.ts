import type { FieldLog } from '../../../bits/fieldLog.ts';
import { SymbolDecoder } from '../entropy/symbolCoder.ts';
import type { Coordinates, PlacedChunk } from '../format.ts';
import { orthonormal } from './basis.ts';
import { CoefficientModel } from './coefficients.ts';
import { codeGroupHead, DRIFT_ONE, type GroupHead, longestGroup, QUANTIZER_ONE, tierOf } from './group.ts';
import type { Hierarchy } from './hierarchy.ts';
import { PREDICTORS } from './interpolation.ts';
import { combine, RUN } from './products.ts';

/** Frames are taken from the trajectories this many at a time, which is a cache line of each. */
const BATCH = 8;

export class GroupDecoder {
  readonly #hierarchy: Hierarchy;
  readonly #first: Coordinates;
  readonly #frames: Coordinates[] = [];
  /** The trajectory of each rank, and then the basis. */
  #values = new Float64Array();

  constructor(hierarchy: Hierarchy, first: Coordinates) {
    this.#hierarchy = hierarchy;
    this.#first = first;
  }

  *decode({ payload, bit, frameCount }: PlacedChunk, log?: FieldLog): Generator<Coordinates> {
    const vertexCount = this.#hierarchy.vertices.length;
    const coder = new SymbolDecoder(payload, bit, log);
    if (frameCount > longestGroup(vertexCount)) throw coder.fault('the group has too many frames', 'framesAndKey');
    const head = codeGroupHead(coder, frameCount, vertexCount);
    this.#prepare(coder, head);
    if (head.curves.length > 0) this.#readTrajectories(coder, head);
    coder.finish();
    for (let start = 0; start < frameCount; start += BATCH) {
      const count = Math.min(BATCH, frameCount - start);
      while (this.#frames.length < count) this.#frames.push(new Float64Array(3 * vertexCount));
      this.#gather(head, start, count);
      yield* this.#frames.slice(0, count);
    }
  }

  #prepare(coder: SymbolDecoder, { frameCount, curves }: GroupHead): void {
    const basisStart = this.#first.length * frameCount + RUN;
    const size = basisStart + (3 * frameCount) ** 2 + RUN;
    if (this.#values.length < size) this.#values = new Float64Array(size);
    else if (curves.length === 0) this.#values.fill(0, 0, basisStart);
    const basis: Float64Array[] = [];
    for (const curve of curves) {
      const vector = orthonormal(curve, basis);
      if (!vector) throw coder.fault('a curve adds nothing to those before it', 'basis');
      this.#values.set(vector, basisStart + basis.length * vector.length);
      basis.push(vector);
    }
  }

  /** Prediction is linear, so it can follow the transform. Then only the few residuals that are not 0 cost any time. */
  #readTrajectories(coder: SymbolDecoder, { frameCount, lanes, curves, quantizers }: GroupHead): void {
    const { vertices, predictors, weights } = this.#hierarchy;
    const values = this.#values;
    const span = 3 * frameCount;
    const length = (span / lanes) | 0;
    const basisStart = vertices.length * span + RUN;
    const model = new CoefficientModel(this.#hierarchy, lanes * curves.length);
    const residuals = new Float64Array(lanes * curves.length);
    const places = new Int32Array(residuals.length + 1);
    const laneOf = places.map((_, place) => place % lanes);
    const curveOf = places.map((_, place) => basisStart + length * Math.floor(place / lanes));
    // For each lane, the rows that make up its trajectory.
    const counts = new Int32Array(lanes);
    const offsets = Array.from(counts, () => new Int32Array(PREDICTORS + curves.length));
    const factors = Array.from(counts, () => new Float64Array(PREDICTORS + curves.length));
    for (let rank = 0, tier = tierOf(0, vertices.length); rank < vertices.length; rank++) {
      const found = model.code(coder, rank, residuals, places);
      const quantizer = quantizers[tier] / QUANTIZER_ONE;
      for (let lane = 0; lane < lanes; lane++) counts[lane] = PREDICTORS;
      for (let at = 0; at < found; at++) {
        const place = places[at];
        const lane = laneOf[place];
        offsets[lane][counts[lane]] = curveOf[place];
        factors[lane][counts[lane]++] = quantizer * residuals[place];
      }
      for (let lane = 0; lane < lanes; lane++) {
        const rows = offsets[lane];
        const shares = factors[lane];
        for (let at = 0; at < PREDICTORS; at++) {
          rows[at] = span * predictors[PREDICTORS * rank + at] + lane * length;
          shares[at] = weights[PREDICTORS * rank + at];
        }
        combine(values, span * rank + lane * length, length, rows, shares, counts[lane]);
      }
      const next = rank + 1 < vertices.length ? tierOf(rank + 1, vertices.length) : -1;
      if (next !== tier) coder.field('residuals', tier);
      tier = next;
    }
  }

  #gather({ frameCount, drift }: GroupHead, start: number, count: number): void {
    const { vertices } = this.#hierarchy;
    const values = this.#values;
    const first = this.#first;
    // Short runs of ranks stay in the cache for all the frames.
    for (let from = 0; from < vertices.length; from += 64) {
      const to = Math.min(vertices.length, from + 64);
      for (let frame = start; frame < start + count; frame++) {
        const coordinates = this.#frames[frame - start];
        const x = drift[frame] / DRIFT_ONE;
        const y = drift[frameCount + frame] / DRIFT_ONE;
        const z = drift[2 * frameCount + frame] / DRIFT_ONE;
        for (let rank = from; rank < to; rank++) {
          const at = 3 * vertices[rank];
          const own = 3 * frameCount * rank + frame;
          coordinates[at] = first[at] + x + values[own];
          coordinates[at + 1] = first[at + 1] + y + values[own + frameCount];
          coordinates[at + 2] = first[at + 2] + z + values[own + 2 * frameCount];
        }
      }
    }
  }
}
