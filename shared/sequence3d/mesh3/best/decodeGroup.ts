import type { FieldLog } from '../../../bits/fieldLog.ts';
import { SymbolDecoder } from '../entropy/symbolCoder.ts';
import type { Coordinates, PlacedChunk } from '../format.ts';
import { orthonormal } from './basis.ts';
import { CoefficientModel } from './coefficients.ts';
import { codeGroupHead, DRIFT_ONE, type GroupHead, longestGroup, QUANTIZER_ONE, tierOf } from './group.ts';
import type { Hierarchy } from './hierarchy.ts';
import { RUN } from './products.ts';
import { ROW, synthesize, type Terms } from './synthesis.ts';

function basisOf(coder: SymbolDecoder, curves: Float64Array[]): Float64Array[] {
  const basis: Float64Array[] = [];
  for (const curve of curves) {
    const vector = orthonormal(curve, basis);
    if (!vector) throw coder.fault('a curve adds nothing to those before it', 'basis');
    basis.push(vector);
  }
  return basis;
}

/** A row for each vector, with the run of frames from `start` on. */
function runOf(basis: Float64Array[], { frameCount, lanes }: GroupHead, start: number): Float64Array {
  const rows = new Float64Array(ROW * basis.length);
  const count = Math.min(RUN, frameCount - start);
  for (let curve = 0; curve < basis.length; curve++) {
    for (let axis = 0; axis < 3; axis++) {
      const from = start + (lanes === 1 ? axis * frameCount : 0);
      for (let at = 0; at < count; at++) rows[ROW * curve + RUN * axis + at] = basis[curve][from + at];
    }
  }
  return rows;
}

function doubleRoom(terms: Terms, least: number): void {
  const { curves, factors } = terms;
  terms.curves = new Uint8Array(2 * least);
  terms.curves.set(curves);
  terms.factors = new Float64Array(2 * least);
  terms.factors.set(factors);
}

export class GroupDecoder {
  readonly #hierarchy: Hierarchy;
  readonly #first: Coordinates;
  readonly #terms: Terms;
  readonly #trajectories: Float64Array;
  readonly #frame: Coordinates;

  constructor(hierarchy: Hierarchy, first: Coordinates) {
    this.#hierarchy = hierarchy;
    this.#first = first;
    const starts = new Int32Array(first.length + 1);
    this.#terms = { lanes: 1, starts, curves: new Uint8Array(), factors: new Float64Array() };
    this.#trajectories = new Float64Array(RUN * first.length);
    this.#frame = new Float64Array(first.length);
  }

  *decode({ payload, bit, frameCount }: PlacedChunk, log?: FieldLog): Generator<Coordinates> {
    const vertexCount = this.#hierarchy.vertices.length;
    const coder = new SymbolDecoder(payload, bit, log);
    if (frameCount > longestGroup(vertexCount)) throw coder.fault('the group has too many frames', 'framesAndKey');
    const head = codeGroupHead(coder, frameCount, vertexCount);
    const basis = basisOf(coder, head.curves);
    if (basis.length > 0) this.#readTerms(coder, head);
    else this.#trajectories.fill(0);
    coder.finish();
    for (let frame = 0; frame < frameCount; frame++) {
      if (frame % RUN === 0 && basis.length > 0)
        synthesize(this.#hierarchy, this.#terms, runOf(basis, head, frame), this.#trajectories);
      yield this.#gather(head, frame);
    }
  }

  #readTerms(coder: SymbolDecoder, { lanes, curves, quantizers }: GroupHead): void {
    const vertexCount = this.#hierarchy.vertices.length;
    const terms = this.#terms;
    const width = lanes * curves.length;
    const model = new CoefficientModel(this.#hierarchy, width);
    const residuals = new Float64Array(width);
    const places = new Int32Array(width + 1);
    const laneOf = places.map((_, place) => place % lanes);
    const curveOf = places.map((_, place) => place / lanes);
    const ends = new Int32Array(lanes);
    terms.lanes = lanes;
    for (let rank = 0, count = 0, tier = tierOf(0, vertexCount); rank < vertexCount; rank++) {
      const found = model.code(coder, rank, residuals, places);
      if (count + found > terms.curves.length) doubleRoom(terms, count + found);
      // A counting sort by lane.
      for (let at = 0; at < found; at++) ends[laneOf[places[at]]]++;
      for (let lane = 0; lane < lanes; lane++) {
        count += ends[lane];
        ends[lane] = count;
        terms.starts[lanes * rank + lane + 1] = count;
      }
      const quantizer = quantizers[tier] / QUANTIZER_ONE;
      for (let at = 0; at < found; at++) {
        const place = places[at];
        const term = --ends[laneOf[place]];
        terms.curves[term] = curveOf[place];
        terms.factors[term] = quantizer * residuals[place];
      }
      for (let lane = 0; lane < lanes; lane++) ends[lane] = 0;
      const next = rank + 1 < vertexCount ? tierOf(rank + 1, vertexCount) : -1;
      if (next !== tier) coder.field('residuals', tier);
      tier = next;
    }
  }

  #gather({ frameCount, drift }: GroupHead, frame: number): Coordinates {
    const trajectories = this.#trajectories;
    const first = this.#first;
    const coordinates = this.#frame;
    const x = drift[frame] / DRIFT_ONE;
    const y = drift[frameCount + frame] / DRIFT_ONE;
    const z = drift[2 * frameCount + frame] / DRIFT_ONE;
    for (let at = 0, from = frame % RUN; at < first.length; at += 3, from += ROW) {
      coordinates[at] = first[at] + x + trajectories[from];
      coordinates[at + 1] = first[at + 1] + y + trajectories[from + RUN];
      coordinates[at + 2] = first[at + 2] + z + trajectories[from + 2 * RUN];
    }
    return coordinates;
  }
}
