import { clamp } from '../../geometry/vector.ts';
import type { NormalEquations } from './normalEquations.ts';
import { colorBitsTable, MOST_TABULATED_STEPS } from './rates.ts';
import { multiplyColors, type Sparse, SparseBuilder, transpose } from './sparse.ts';
import type { Unknown } from './unknowns.ts';

/** The squared RGB error of a unit error in Y, Cr and Cb. */
const CHANNEL_ERROR = Float64Array.of(3, 2.476, 3.258);
const OVERRELAXATION = 1.25;
/** Keeps a colour that shows nowhere from running off. */
const DAMPING = 1e-3;
const SWEEPS = 3;
/** Correlations between two colours. */
const WEAK_COUPLING = 0.02;
const STRONG_COUPLING = 0.15;
/** These shape the stand-in for bits; the second is in steps. */
const FIRMNESS = 0.3;
const DEAD_ZONE = 0.6;
/** Below 1, because a colour that is rounded towards its prediction leaves the next one further to go. */
const ROUNDING_PRICE = 0.8;

export interface ColorSolution {
  /** Y, Cr and Cb of each unknown, on the quantizers' grid. */
  values: Float64Array;
  /** The estimated cost of each unknown. */
  bits: Float64Array;
}

function diagonalOf({ starts, columns, values }: Sparse): Float64Array {
  const diagonal = new Float64Array(starts.length - 1);
  for (let row = 0; row < diagonal.length; row++) {
    for (let entry = starts[row]; entry < starts[row + 1]; entry++)
      if (columns[entry] === row) diagonal[row] = values[entry];
  }
  return diagonal;
}

/** The entries off the diagonal whose correlation is above `least`. */
function couplingsOf({ starts, columns, values }: Sparse, diagonal: Float64Array, least: number): Sparse {
  const kept = {
    columnCount: diagonal.length,
    starts: new Int32Array(starts.length),
    columns: new Int32Array(columns.length),
    values: new Float32Array(values.length),
  };
  for (let row = 0, count = 0; row < diagonal.length; row++) {
    for (let entry = starts[row]; entry < starts[row + 1]; entry++) {
      const column = columns[entry];
      if (column === row || values[entry] * values[entry] <= least * least * diagonal[row] * diagonal[column]) continue;
      kept.columns[count] = column;
      kept.values[count++] = values[entry];
    }
    kept.starts[row + 1] = count;
  }
  return kept;
}

/** Each colour starts as the mean of the pixels that it touches. */
function startingValues(unknowns: readonly Unknown[], { gram, pull }: NormalEquations): Float64Array {
  const start = new Float64Array(pull.length);
  unknowns.forEach(({ role }, index) => {
    start.fill(role === 'mid' ? 0 : 1, index * 3, index * 3 + 3);
  });
  const touched = multiplyColors(gram, start);
  unknowns.forEach(({ role, predictors }, index) => {
    for (let channel = 0, at = index * 3; channel < 3 && role !== 'mid'; channel++, at++) {
      start[at] =
        touched[at] > DAMPING ? pull[at] / touched[at] : predictors.length > 0 ? start[predictors[0] * 3 + channel] : 0;
    }
  });
  return start;
}

/** Minimizes error plus the price of bits: by relaxation with real numbers, then one colour after another on the grid. */
class ColorSolver {
  readonly values: Float64Array;

  readonly #unknowns: readonly Unknown[];
  readonly #equations: NormalEquations;
  readonly #diagonal: Float64Array;
  /** Weak couplings are left out of the sweeps, and caught up with in `linearize`. */
  readonly #couplings: Sparse;
  readonly #strongCouplings: Sparse;
  /** By unknown: those that it helps to predict, and its share in their prediction. */
  readonly #successors: Sparse;
  /** The rest are by unknown and channel. This is the part of the error's slope that the couplings do not give. */
  readonly #offsets: Float64Array;
  /** Each value less its prediction. */
  readonly #misses: Float64Array;
  /** A quadratic stand-in for the bits of each miss. */
  readonly #tensions: Float64Array;
  readonly #steps: Float64Array;
  /** Where its bits start in `colorBitsTable`. */
  readonly #tables: Int32Array;
  /** By channel, in its squared units. */
  readonly #prices: Float64Array;
  /** Set by `#measureSlopes`. */
  readonly #slopes = new Float64Array(3);

  constructor(unknowns: readonly Unknown[], equations: NormalEquations, bitPrice: number) {
    const size = unknowns.length * 3;
    this.#unknowns = unknowns;
    this.#equations = equations;
    this.#diagonal = diagonalOf(equations.gram);
    this.#couplings = couplingsOf(equations.gram, this.#diagonal, WEAK_COUPLING);
    this.#strongCouplings = couplingsOf(this.#couplings, this.#diagonal, STRONG_COUPLING);
    this.#prices = CHANNEL_ERROR.map((error) => bitPrice / error);
    this.#offsets = new Float64Array(size);
    this.#tensions = new Float64Array(size);
    this.#steps = new Float64Array(size);
    this.#tables = new Int32Array(size);
    const predictions = new SparseBuilder(size);
    unknowns.forEach(({ role, step, predictors }, index) => {
      for (const predictor of predictors) predictions.add(index, predictor, 1 / predictors.length);
      for (let channel = 0; channel < 3; channel++) {
        this.#steps[index * 3 + channel] = step[channel];
        this.#tables[index * 3 + channel] = colorBitsTable.startOf(
          predictors.length === 0 && role !== 'mid' ? 'unpredicted' : role,
          channel,
        );
      }
    });
    const prediction = predictions.finish(unknowns.length, unknowns.length);
    this.#successors = transpose(prediction);
    this.values = startingValues(unknowns, equations);
    this.#misses = multiplyColors(prediction, this.values).map((predicted, at) => this.values[at] - predicted);
  }

  /** Renews the stand-ins. Bits grow like the logarithm of a miss, so small misses are pulled to zero and large ones left alone. */
  linearize(leastMiss: number): void {
    const whole = multiplyColors(this.#equations.gram, this.values);
    const coupled = multiplyColors(this.#couplings, this.values);
    const { bits } = colorBitsTable;
    for (let at = 0; at < whole.length; at++) {
      this.#offsets[at] =
        whole[at] - coupled[at] - this.#diagonal[(at / 3) | 0] * this.values[at] - this.#equations.pull[at];
      const firmness = FIRMNESS * (bits[this.#tables[at] + 2] - bits[this.#tables[at]]);
      const steps = Math.abs(this.#misses[at]) / this.#steps[at] + leastMiss;
      this.#tensions[at] =
        (this.#prices[at % 3] * firmness) /
        ((steps * steps + DEAD_ZONE * DEAD_ZONE) * this.#steps[at] * this.#steps[at]);
    }
  }

  relax(index: number, factor: number): void {
    const { starts, columns, values: shares } = this.#successors;
    const tensions = this.#tensions;
    const misses = this.#misses;
    this.#measureSlopes(index);
    for (let channel = 0, at = index * 3; channel < 3; channel++, at++) {
      let slope = this.#slopes[channel] + tensions[at] * misses[at];
      let curvature = this.#diagonal[index] + tensions[at] + DAMPING;
      for (let entry = starts[index]; entry < starts[index + 1]; entry++) {
        const pull = shares[entry] * tensions[columns[entry] * 3 + channel];
        slope -= pull * misses[columns[entry] * 3 + channel];
        curvature += pull * shares[entry];
      }
      this.#move(index, channel, (-factor * slope) / curvature);
    }
  }

  /** Picks the best colour on the grid. `foresight` is how much the bits of its successors count. */
  round(index: number, foresight: number): void {
    const { role, predictors } = this.#unknowns[index];
    const { starts, columns, values: shares } = this.#successors;
    this.#measureSlopes(index);
    for (let channel = 0, at = index * 3; channel < 3; channel++, at++) {
      const step = this.#steps[at];
      const value = this.values[at];
      let sum = 0;
      for (const predictor of predictors) sum += this.values[predictor * 3 + channel];
      // An area point's grid starts at its prediction (4.6.7.3); that of all others at zero.
      const predicted = Math.round(sum / (predictors.length || 1));
      const base = role === 'area' ? predicted : Math.round(predicted / step) * step;
      const nearest = Math.round((value - base) / step);
      let best = base;
      let leastCost = Infinity;
      for (let candidate = nearest - 1; candidate <= nearest + (Math.abs(nearest) > 1 ? 2 : 1); candidate++) {
        const steps = candidate === nearest + 2 ? 0 : candidate;
        const change = base + steps * step - value;
        let bits = this.#bits(at, steps);
        for (let entry = starts[index]; entry < starts[index + 1]; entry++) {
          const successor = columns[entry] * 3 + channel;
          bits +=
            foresight *
            this.#bits(successor, (this.#misses[successor] - shares[entry] * change) / this.#steps[successor]);
        }
        const cost =
          change * (2 * this.#slopes[channel] + change * (this.#diagonal[index] + DAMPING)) +
          ROUNDING_PRICE * this.#prices[channel] * bits;
        if (cost >= leastCost) continue;
        best = base + steps * step;
        leastCost = cost;
      }
      this.#move(index, channel, best - value);
      this.values[at] = best + 0;
    }
  }

  /** Rounds a range of unknowns. After each, its close neighbours that are still free take up the error. */
  roundInOrder(first: number, end: number): void {
    const { starts, columns } = this.#strongCouplings;
    for (let index = first; index < end; index++) {
      this.round(index, 0.5);
      for (let entry = starts[index]; entry < starts[index + 1]; entry++) {
        if (columns[entry] > index ? columns[entry] < end : columns[entry] < first) this.relax(columns[entry], 1);
      }
    }
  }

  bitsOf(index: number): number {
    let bits = 0;
    for (let at = index * 3; at < index * 3 + 3; at++)
      bits += this.#bits(at, Math.round(this.#misses[at] / this.#steps[at]));
    return bits;
  }

  /** Between whole steps it interpolates, for a successor that is yet to be rounded. */
  #bits(at: number, steps: number): number {
    const size = clamp(Math.abs(steps), 0, MOST_TABULATED_STEPS);
    const entry = this.#tables[at] + (size | 0);
    const { bits } = colorBitsTable;
    return bits[entry] + (size - (size | 0)) * (bits[entry + 1] - bits[entry]);
  }

  #measureSlopes(index: number): void {
    const { starts, columns, values: couplings } = this.#couplings;
    const { values } = this;
    const own = this.#diagonal[index];
    let luma = this.#offsets[index * 3] + own * values[index * 3];
    let red = this.#offsets[index * 3 + 1] + own * values[index * 3 + 1];
    let blue = this.#offsets[index * 3 + 2] + own * values[index * 3 + 2];
    for (let entry = starts[index], end = starts[index + 1]; entry < end; entry++) {
      const at = columns[entry] * 3;
      const coupling = couplings[entry];
      luma += coupling * values[at];
      red += coupling * values[at + 1];
      blue += coupling * values[at + 2];
    }
    this.#slopes[0] = luma;
    this.#slopes[1] = red;
    this.#slopes[2] = blue;
  }

  #move(index: number, channel: number, change: number): void {
    const { starts, columns, values: shares } = this.#successors;
    this.values[index * 3 + channel] += change;
    this.#misses[index * 3 + channel] += change;
    for (let entry = starts[index]; entry < starts[index + 1]; entry++)
      this.#misses[columns[entry] * 3 + channel] -= shares[entry] * change;
  }
}

export function solveColors(
  unknowns: readonly Unknown[],
  equations: NormalEquations,
  bitPrice: number,
  rounds: number,
): ColorSolution {
  const count = unknowns.length;
  const areaCount = unknowns.filter(({ role }) => role === 'area').length;
  const solver = new ColorSolver(unknowns, equations, bitPrice);
  for (let round = 0; round < rounds; round++) {
    solver.linearize(round === 0 ? 1 : 0);
    for (let sweep = 0; sweep < SWEEPS; sweep++)
      for (let index = 0; index < count; index++) solver.relax(index, OVERRELAXATION);
  }
  solver.linearize(0);
  // Lines go first, so that the many area points can make up for their rounding.
  solver.roundInOrder(areaCount, count);
  solver.roundInOrder(0, areaCount);
  for (let pass = 1; pass < rounds; pass++) for (let index = areaCount; index < count; index++) solver.round(index, 1);
  return { values: solver.values, bits: new Float64Array(count).map((_, index) => solver.bitsOf(index)) };
}
