import { SymbolEncoder } from '../entropy/symbolCoder.ts';
import { type Chunk, type Coordinates, MOST_ERROR } from '../format.ts';
import { BAND, CoefficientModel } from './coefficients.ts';
import { addScaled, dot } from './eigen.ts';
import { findBasis } from './findBasis.ts';
import { codeGroupHead, DRIFT_ONE, type GroupHead, QUANTIZER_ONE } from './group.ts';
import type { Hierarchy } from './hierarchy.ts';
import { createMatrix, type Matrix, RUN, rowOf } from './products.ts';
import { predictorOf, quantize } from './quantize.ts';

/** The most residuals that a decoder may have to add to the mean coordinate. It keeps decoding fast. */
const MOST_TERMS = 28;
/** How much more a coarse vertex counts in choosing curves, as a power of the number of vertices that it stands for. */
const COARSE_EMPHASIS = 0.25;
/** The share of a trajectory itself in choosing curves: what prediction catches must still be in the basis. */
const TRAJECTORY_SHARE = 0.2;

interface Trial {
  payload: Uint8Array;
  /** What a decoder adds to the mean coordinate. */
  terms: number;
}

/** What a group's two kinds of basis are both made from. Rows are ranks: all frames of x, then of y, then of z. */
interface Motion {
  drift: Float64Array;
  trajectories: Matrix;
  innovations: Matrix;
}

export class GroupEncoder {
  readonly #hierarchy: Hierarchy;
  readonly #first: Coordinates;
  /** For each rank. */
  readonly #copies: Uint32Array;
  /** For each number of lanes, the last quantizer: the next search starts from it. */
  readonly #guesses = new Map<number, number>();

  constructor(hierarchy: Hierarchy, first: Coordinates, copies?: Uint32Array) {
    this.#hierarchy = hierarchy;
    this.#first = first;
    this.#copies = Uint32Array.from(hierarchy.vertices, (vertex) => copies?.[vertex] ?? 1);
  }

  /** The smaller of the two kinds of basis. If one over all axes would be slow to decode, halves may serve instead. */
  encode(frames: Coordinates[], kinds = [3, 1]): Chunk[] {
    const motion = this.#motionOf(frames);
    const choices = kinds.map((lanes) => {
      const { payload, terms } = this.#try(motion, lanes);
      return { lanes, terms, chunks: [{ frameCount: frames.length, key: true, payload }] };
    });
    const sizeOf = ({ chunks }: { chunks: Chunk[] }): number =>
      chunks.reduce((sum, { payload }) => sum + payload.length, 0);
    for (;;) {
      const [smallest] = choices.sort((a, b) => sizeOf(a) - sizeOf(b));
      if (smallest.terms <= MOST_TERMS) return smallest.chunks;
      const half = RUN * Math.round(frames.length / (2 * RUN));
      smallest.chunks = [frames.slice(0, half), frames.slice(half)].flatMap((part) =>
        this.encode(part, [smallest.lanes]),
      );
      smallest.terms = 0;
    }
  }

  #motionOf(frames: Coordinates[]): Motion {
    const { vertices } = this.#hierarchy;
    const span = 3 * frames.length;
    // Both have spare rows: for predictions, and to be read as lanes.
    const trajectories = { ...createMatrix(vertices.length + 4, span), rows: vertices.length };
    const { values } = trajectories;
    const mean = new Float64Array(span);
    for (let rank = 0, at = 0; rank < vertices.length; rank++) {
      for (let own = 3 * vertices[rank]; own < 3 * vertices[rank] + 3; own++) {
        for (const frame of frames) values[at++] = frame[own] - this.#first[own];
      }
      addScaled(mean, 1 / vertices.length, rowOf(trajectories, rank));
    }
    const drift = mean.map((value) => Math.round(DRIFT_ONE * value));
    const innovations = { ...createMatrix(vertices.length + 4, span), rows: vertices.length };
    const predict = predictorOf(this.#hierarchy, span);
    const spare = rowOf(trajectories, vertices.length);
    for (let rank = 0; rank < vertices.length; rank++) {
      const row = rowOf(trajectories, rank);
      addScaled(row, -1 / DRIFT_ONE, drift);
      predict(values, rank, vertices.length * span);
      const emphasis = (vertices.length / (rank + 8)) ** COARSE_EMPHASIS;
      addScaled(rowOf(innovations, rank), -emphasis, spare);
      addScaled(rowOf(innovations, rank), emphasis + (rank % 2 ? TRAJECTORY_SHARE : -TRAJECTORY_SHARE), row);
    }
    values.fill(0, vertices.length * span);
    return { drift, trajectories, innovations };
  }

  /** Sums over the user's vertices, where each rank has `lanes` rows. */
  #total(lanes: number, errorOf: (row: number) => number): number {
    let sum = 0;
    for (let row = 0; row < lanes * this.#copies.length; row++)
      sum += this.#copies[Math.floor(row / lanes)] * errorOf(row);
    return sum;
  }

  #try({ drift, trajectories, innovations }: Motion, lanes: number): Trial {
    const { rows, width: span } = trajectories;
    const head: GroupHead = { frameCount: span / 3, lanes, drift, curves: [], quantizers: [] };
    const allowed = this.#total(1, () => span * MOST_ERROR ** 2);
    const isStill =
      this.#total(1, (rank) => dot(rowOf(trajectories, rank), rowOf(trajectories, rank))) <= allowed &&
      trajectories.values.every((value) => Math.abs(value) < 1);
    if (isStill) return this.#write(head, new Float64Array());

    const inLanes = ({ values }: Matrix): Matrix => ({ rows: lanes * rows, width: span / lanes, values });
    const lostOf = (rest: Matrix): number =>
      this.#total(lanes, (row) => dot(rowOf(rest, row), rowOf(rest, row))) / allowed;
    const { curves, coefficients, lost } = findBasis(inLanes(trajectories), inLanes(innovations), lostOf);
    const width = lanes * curves.length;
    const interleaved = createMatrix(rows, width);
    for (let row = 0; row < coefficients.rows; row++) {
      const start = Math.floor(row / lanes) * width + (row % lanes);
      for (let curve = 0; curve < curves.length; curve++)
        interleaved.values[start + lanes * curve] = coefficients.values[row * curves.length + curve];
    }
    const { quantizers, residuals } = quantize(
      this.#hierarchy,
      interleaved,
      this.#copies,
      (1 - lost) * allowed,
      this.#guesses.get(lanes) ?? 1.2,
    );
    this.#guesses.set(lanes, quantizers[0] / QUANTIZER_ONE);
    return this.#write({ ...head, curves, quantizers }, residuals);
  }

  #write(head: GroupHead, residuals: Float64Array): Trial {
    const rows = this.#copies.length;
    const width = residuals.length / rows;
    const encoder = new SymbolEncoder();
    codeGroupHead(encoder, head.frameCount, rows, head);
    const model = new CoefficientModel(this.#hierarchy, width);
    const places = new Int32Array(width + 1);
    const isActive = new Uint8Array(Math.ceil(width / BAND));
    let terms = 0;
    for (let rank = 0; rank < rows; rank++) {
      const own = residuals.subarray(rank * width, (rank + 1) * width);
      isActive.fill(0);
      for (let at = 0; at < width; at++) if (own[at] !== 0) isActive[Math.floor(at / BAND)] = 1;
      terms += model.code(encoder, rank, own, places, isActive);
    }
    return { payload: encoder.finish(), terms: terms / rows / head.lanes };
  }
}
