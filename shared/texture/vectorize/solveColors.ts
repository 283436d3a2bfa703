import { K } from './knobs.ts';
import type { NormalEquations } from './normalEquations.ts';
import { type Sparse, SparseBuilder } from './sparse.ts';
import type { Role, Unknown } from './unknowns.ts';

/** The squared RGB error of a unit error in Y, Cr and Cb. */
const CHANNEL_ERROR = [3, 2.476, 3.258];
const OVERRELAXATION = 1.25;

/** Bits for a colour that is as predicted and for one that is a step away, in luma and then in chroma. */
export const TOKEN_BITS: Record<Role, [number, number, number, number]> = {
  area: [0.7, 2.9, 0.25, 4.2],
  far: [1.1, 2.6, 0.4, 3.8],
  start: [1.6, 2.5, 0.7, 3.2],
  mid: [0.4, 3.8, 0.05, 7],
  detail: [3, 3, 0.5, 3.5],
};

export function tokenBits(role: Role, channel: number, steps: number): number {
  const bits = TOKEN_BITS[role];
  const at = channel === 0 ? 0 : 2;
  return steps === 0
    ? bits[at]
    : bits[at + 1] + (role === 'detail' && channel === 0 ? 0.7 : 1.8) * Math.log2(Math.abs(steps));
}

/** Minimizes error plus the price of bits in one channel: first with real numbers, then on the quantizer's grid. */
class ChannelSolver {
  readonly values: Float64Array;

  readonly #unknowns: readonly Unknown[];
  readonly #gram: Sparse;
  readonly #diagonal: Float64Array;
  /** By unknown: those that it helps to predict, and its share in their prediction. */
  readonly #successors: Sparse;
  readonly #channel: number;
  /** The price of a bit, in this channel's squared units. */
  readonly #price: number;
  /** gram·values − pull, kept up to date. */
  readonly #slope: Float64Array;
  /** Each value less its prediction, kept up to date. */
  readonly #misses: Float64Array;
  /** A quadratic stand-in for the bits of each miss. */
  readonly #tension: Float64Array;

  constructor(
    unknowns: readonly Unknown[],
    { gram, pull }: NormalEquations,
    successors: Sparse,
    diagonal: Float64Array,
    start: Float64Array,
    channel: number,
    bitPrice: number,
  ) {
    this.#unknowns = unknowns;
    this.#gram = gram;
    this.#diagonal = diagonal;
    this.#successors = successors;
    this.#channel = channel;
    this.#price = bitPrice / CHANNEL_ERROR[channel];
    this.values = new Float64Array(unknowns.length);
    this.#slope = Float64Array.from(unknowns, (_, index) => -pull[index * 3 + channel]);
    this.#misses = new Float64Array(unknowns.length);
    this.#tension = new Float64Array(unknowns.length);
    for (let index = 0; index < unknowns.length; index++) this.#set(index, start[index * 3 + channel]);
  }

  solve(firstLineUnknown: number): void {
    const count = this.#unknowns.length;
    for (let sweep = 0; sweep < K.sweeps; sweep++) {
      if (sweep % 3 === 0) this.#retension(sweep === 0);
      for (let index = 0; index < count; index++) this.#relax(index, OVERRELAXATION);
    }
    // Lines go first, so that the many area points can make up for their rounding.
    const rounded = new Uint8Array(count);
    for (let index = firstLineUnknown; index < count; index++) this.#roundAndShare(index, rounded);
    for (let index = 0; index < firstLineUnknown; index++) this.#relax(index, 1);
    for (let index = 0; index < firstLineUnknown; index++) this.#roundAndShare(index, rounded);
    for (let pass = 0; pass < K.polish; pass++)
      for (let index = firstLineUnknown; index < count; index++) this.#round(index, 1);
  }

  /** The estimated bits of one unknown. */
  bitsOf(index: number): number {
    const { role, predictors, step } = this.#unknowns[index];
    if (predictors.length === 0 && role !== 'mid') return this.#channel === 0 ? 4 : 2;
    return tokenBits(role, this.#channel, Math.round(this.#misses[index] / step[this.#channel]));
  }

  #set(index: number, value: number): void {
    const change = value - this.values[index];
    if (change === 0) return;
    this.values[index] = value;
    this.#misses[index] += change;
    const { starts, columns, values } = this.#gram;
    const slope = this.#slope;
    for (let entry = starts[index], end = starts[index + 1]; entry < end; entry++)
      slope[columns[entry]] += values[entry] * change;
    const successors = this.#successors;
    for (let entry = successors.starts[index]; entry < successors.starts[index + 1]; entry++) {
      this.#misses[successors.columns[entry]] -= successors.values[entry] * change;
    }
  }

  /** Bits grow like the logarithm of a miss, so small misses are pulled to zero and large ones are left alone. */
  #retension(first: boolean): void {
    this.#unknowns.forEach(({ role, predictors, step }, index) => {
      const size = step[this.#channel];
      const firmness = (tokenBits(role, this.#channel, 1) - tokenBits(role, this.#channel, 0) + 0.5) * 0.5 * K.irls;
      const unpredicted = predictors.length === 0 && role !== 'mid';
      const miss = first ? Math.max(Math.abs(this.#misses[index]), size) : this.#misses[index];
      this.#tension[index] = unpredicted ? 0 : (this.#price * firmness) / (miss * miss + (K.z0 * size) ** 2);
    });
  }

  #relax(index: number, factor: number): void {
    let slope = this.#slope[index] + this.#tension[index] * this.#misses[index];
    let curvature = this.#diagonal[index] + this.#tension[index] + 1e-3;
    const { starts, columns, values } = this.#successors;
    for (let entry = starts[index]; entry < starts[index + 1]; entry++) {
      const pull = values[entry] * this.#tension[columns[entry]];
      slope -= pull * this.#misses[columns[entry]];
      curvature += pull * values[entry];
    }
    const change = (factor * slope) / curvature;
    if (Math.abs(change) > 0.05) this.#set(index, this.values[index] - change);
  }

  /** Picks the best value on the grid. `foresight` is how much the bits of its successors count. */
  #round(index: number, foresight: number): void {
    const { role, predictors, step } = this.#unknowns[index];
    const size = step[this.#channel];
    const value = this.values[index];
    let predicted = 0;
    for (const predictor of predictors) predicted += this.values[predictor];
    predicted = predictors.length > 0 ? Math.round(predicted / predictors.length) : 0;
    const base = role === 'area' ? predicted : Math.round(predicted / size) * size;
    const curvature = this.#diagonal[index] + 1e-3;
    const slope = this.#slope[index];
    const price = this.#price * K.rq;
    const unpredicted = predictors.length === 0 && role !== 'mid';
    const { starts, columns, values: shares } = this.#successors;
    const nearest = Math.round((value - base) / size);
    let best = 0;
    let leastCost = Infinity;
    for (let candidate = nearest - 1; candidate <= nearest + 2; candidate++) {
      const steps = candidate === nearest + 2 ? 0 : candidate;
      const change = base + steps * size - value;
      let bits = unpredicted ? 0 : tokenBits(role, this.#channel, steps);
      for (let entry = starts[index]; entry < starts[index + 1]; entry++) {
        const successor = this.#unknowns[columns[entry]];
        const miss = Math.abs(this.#misses[columns[entry]] - shares[entry] * change) / successor.step[this.#channel];
        const whole = Math.floor(miss);
        const lower = tokenBits(successor.role, this.#channel, whole);
        bits += foresight * (lower + (miss - whole) * (tokenBits(successor.role, this.#channel, whole + 1) - lower));
      }
      const cost = change * (2 * slope + change * curvature) + price * bits;
      if (cost < leastCost) [best, leastCost] = [steps, cost];
    }
    this.#set(index, base + best * size + 0);
  }

  /** Rounds one unknown and lets its close neighbours that are still free take up the error. */
  #roundAndShare(index: number, rounded: Uint8Array): void {
    this.#round(index, K.succ);
    rounded[index] = 1;
    const { starts, columns, values } = this.#gram;
    for (let entry = starts[index]; entry < starts[index + 1]; entry++) {
      const other = columns[entry];
      if (!rounded[other] && values[entry] ** 2 > K.comp ** 2 * this.#diagonal[index] * this.#diagonal[other])
        this.#relax(other, 1);
    }
  }
}

export interface ColorSolution {
  /** Y, Cr and Cb of each unknown, on the quantizers' grid. */
  values: Float64Array;
  /** The estimated cost of each unknown. */
  bits: Float64Array;
}

/** Each colour starts as the mean of the pixels that it touches. */
function startingValues(unknowns: readonly Unknown[], { gram, pull }: NormalEquations): Float64Array {
  const start = new Float64Array(pull.length);
  unknowns.forEach(({ role, predictors }, index) => {
    if (role === 'mid') return;
    let touched = 0;
    for (let entry = gram.starts[index]; entry < gram.starts[index + 1]; entry++) {
      if (unknowns[gram.columns[entry]].role !== 'mid') touched += gram.values[entry];
    }
    for (let channel = 0; channel < 3; channel++) {
      const unseen = predictors.length > 0 ? start[predictors[0] * 3 + channel] : 0;
      start[index * 3 + channel] = touched > 1e-3 ? pull[index * 3 + channel] / touched : unseen;
    }
  });
  return start;
}

export function solveColors(unknowns: readonly Unknown[], equations: NormalEquations, bitPrice: number): ColorSolution {
  const { gram } = equations;
  const diagonal = new Float64Array(unknowns.length);
  const builder = new SparseBuilder();
  unknowns.forEach(({ predictors }, index) => {
    for (const predictor of predictors) builder.add(predictor, index, 1 / predictors.length);
    for (let entry = gram.starts[index]; entry < gram.starts[index + 1]; entry++) {
      if (gram.columns[entry] === index) diagonal[index] = gram.values[entry];
    }
  });
  const successors = builder.finish(unknowns.length, unknowns.length);
  const start = startingValues(unknowns, equations);
  const values = new Float64Array(unknowns.length * 3);
  const bits = new Float64Array(unknowns.length);
  for (let channel = 0; channel < 3; channel++) {
    const solver = new ChannelSolver(
      unknowns,
      equations,
      successors,
      diagonal,
      start,
      channel,
      bitPrice * (channel ? K.chroma : 1),
    );
    solver.solve(unknowns.filter(({ role }) => role === 'area').length);
    for (let index = 0; index < unknowns.length; index++) {
      values[index * 3 + channel] = solver.values[index];
      bits[index] += solver.bitsOf(index);
    }
  }
  return { values, bits };
}
