import { orthonormal } from './basis.ts';
import { dot, type Eigenpair, eigenpairs } from './eigen.ts';
import { createMatrix, type Matrix, matrixOf, multiplyRows, rowOf, transposed } from './products.ts';

/* The Karhunen-Loève transform of trajectories, with curves rounded no finer than their weight calls for. */

/** A curve is worth its bits from this mean square on, in steps². */
const LEAST_ENERGY = 0.08;
/** What a curve's length is rounded to, for each step of the norm of its coefficients; and at least for each sample. */
const PRECISION = 0.25;
const LEAST_SAMPLE = 2;
const MOST_LENGTH = 2 ** 34;
/** What the curves may leave out: a share of the allowed error, and the most for any one coordinate, in steps. */
const MOST_LOST = 0.5;
const MOST_STRAY = 1.5;

interface Basis {
  curves: Float64Array[];
  /** A row for each trajectory, with a column for each curve. */
  coefficients: Matrix;
  /** The share of the allowed error that is left however finely the coefficients are coded. */
  lost: number;
}

/** The sums of products of the columns of `matrix`. Its rows are taken in blocks that fit the cache. */
function scatterOf({ rows, width, values }: Matrix): Matrix {
  const sums = createMatrix(width, width);
  for (let start = 0; start < rows; start += 128) {
    const block = transposed({ rows: Math.min(128, rows - start), width, values: values.subarray(start * width) });
    multiplyRows(block, block, sums);
  }
  return sums;
}

function eigenpairsOf(matrix: Matrix): Eigenpair[] {
  const scatter = scatterOf(matrix);
  return eigenpairs(Array.from({ length: scatter.rows }, (_, row) => rowOf(scatter, row)));
}

function project(rows: Matrix, vectors: Float64Array[]): Matrix {
  return multiplyRows(rows, matrixOf(vectors, rows.width), createMatrix(rows.rows, vectors.length));
}

/**
 * The first curves are those of `innovations`, as they are what is coded. Further rounds take up what these leave of
 * `trajectories`, some of which is due to rounding them. `shareOf` tells what share of the allowed error that is.
 */
export function findBasis(trajectories: Matrix, innovations: Matrix, shareOf: (errors: Matrix) => number): Basis {
  const { rows, width } = trajectories;
  const curves: Float64Array[] = [];
  const vectors: Float64Array[] = [];
  const add = ({ value, vector }: Eigenpair, precision: number): void => {
    const length = Math.min(
      MOST_LENGTH,
      precision * Math.max(PRECISION * Math.sqrt(Math.abs(value)), LEAST_SAMPLE * Math.sqrt(width)),
    );
    const curve = vector.map((sample) => Math.round(length * sample));
    const unit = vectors.length < width && orthonormal(curve, vectors);
    if (!unit) return;
    curves.push(curve);
    vectors.push(unit);
  };
  const isWorthy = ({ value }: Eigenpair): boolean => value > LEAST_ENERGY * rows;
  for (const pair of eigenpairsOf(innovations).filter(isWorthy)) add(pair, 1);

  const rest = { rows, width, values: trajectories.values.slice() };
  let lost = 0;
  for (let round = 0, done = 0; vectors.length < width; round++) {
    const fresh = vectors.slice(done);
    const negated = transposed(
      matrixOf(
        fresh.map((vector) => vector.map((sample) => -sample)),
        width,
      ),
    );
    multiplyRows(project(rest, fresh), negated, rest);
    done = vectors.length;
    lost = shareOf(rest);
    const strays = rest.values.some((value) => Math.abs(value) > MOST_STRAY);
    if (round > 0 && lost <= MOST_LOST && !strays) break;
    let energy = dot(rest.values, rest.values);
    const allowed = (0.8 * MOST_LOST * energy) / lost || 0;
    for (const [index, pair] of eigenpairsOf(rest).entries()) {
      if (!isWorthy(pair) && energy <= allowed && !(strays && index < 4 ** round)) break;
      add(pair, 1 + round);
      energy -= pair.value;
    }
  }
  return { curves, coefficients: project(trajectories, vectors), lost: vectors.length < width ? lost : 0 };
}
