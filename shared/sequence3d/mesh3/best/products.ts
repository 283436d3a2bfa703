/** Rows of `width` numbers. `multiplyRows` takes them four at a time, so zero rows make up a multiple of four. */
export interface Matrix {
  rows: number;
  width: number;
  values: Float64Array;
}

export function createMatrix(rows: number, width: number): Matrix {
  return { rows, width, values: new Float64Array(4 * Math.ceil(rows / 4) * width) };
}

export function rowOf({ width, values }: Matrix, row: number): Float64Array {
  return values.subarray(row * width, (row + 1) * width);
}

/** Adds the dot product of row i of `a` and row j of `b` to `into` at row i, column j. */
export function multiplyRows(a: Matrix, b: Matrix, into: Matrix): Matrix {
  const { width, values: left } = a;
  const right = b.values;
  const twice = 2 * width;
  const thrice = 3 * width;
  const { width: stride, values: sums } = into;
  for (let j = 0; j < b.rows; j += 2) {
    for (let i = 0; i < a.rows; i += 4) {
      let s00 = 0;
      let s10 = 0;
      let s20 = 0;
      let s30 = 0;
      let s01 = 0;
      let s11 = 0;
      let s21 = 0;
      let s31 = 0;
      for (let p = i * width, q = j * width, end = p + width; p < end; p++, q++) {
        const b0 = right[q];
        const b1 = right[(q + width) | 0];
        const a0 = left[p];
        const a1 = left[(p + width) | 0];
        const a2 = left[(p + twice) | 0];
        const a3 = left[(p + thrice) | 0];
        s00 += a0 * b0;
        s10 += a1 * b0;
        s20 += a2 * b0;
        s30 += a3 * b0;
        s01 += a0 * b1;
        s11 += a1 * b1;
        s21 += a2 * b1;
        s31 += a3 * b1;
      }
      const at = i * stride + j;
      sums[at] += s00;
      sums[at + stride] += s10;
      sums[at + 2 * stride] += s20;
      sums[at + 3 * stride] += s30;
      if (j + 1 === b.rows) continue;
      sums[at + 1] += s01;
      sums[at + 1 + stride] += s11;
      sums[at + 1 + 2 * stride] += s21;
      sums[at + 1 + 3 * stride] += s31;
    }
  }
  return into;
}

export function transposed({ rows, width, values }: Matrix): Matrix {
  const result = createMatrix(width, rows);
  for (let row = 0; row < rows; row++) {
    for (let column = 0; column < width; column++) result.values[column * rows + row] = values[row * width + column];
  }
  return result;
}

export function matrixOf(rows: Float64Array[], width: number): Matrix {
  const matrix = createMatrix(rows.length, width);
  for (const [index, row] of rows.entries()) matrix.values.set(row, index * width);
  return matrix;
}

/** Sums are made this many at once, in registers. `combine` may spoil as many numbers beyond its target. */
export const RUN = 8;

/** Sets `length` of `values` from `target` on to a weighted sum of `count` other stretches, which begin at `offsets`. */
export function combine(
  values: Float64Array,
  target: number,
  length: number,
  offsets: Int32Array,
  weights: Float64Array,
  count: number,
): void {
  for (let done = 0; done < length; done += RUN) {
    let s0 = 0;
    let s1 = 0;
    let s2 = 0;
    let s3 = 0;
    let s4 = 0;
    let s5 = 0;
    let s6 = 0;
    let s7 = 0;
    for (let term = 0; term < count; term++) {
      // `| 0` spares the engine a check for overflow.
      const at = (offsets[term] + done) | 0;
      const weight = weights[term];
      s0 += weight * values[at];
      s1 += weight * values[(at + 1) | 0];
      s2 += weight * values[(at + 2) | 0];
      s3 += weight * values[(at + 3) | 0];
      s4 += weight * values[(at + 4) | 0];
      s5 += weight * values[(at + 5) | 0];
      s6 += weight * values[(at + 6) | 0];
      s7 += weight * values[(at + 7) | 0];
    }
    const at = target + done;
    values[at] = s0;
    values[at + 1] = s1;
    values[at + 2] = s2;
    values[at + 3] = s3;
    values[at + 4] = s4;
    values[at + 5] = s5;
    values[at + 6] = s6;
    values[at + 7] = s7;
  }
}
