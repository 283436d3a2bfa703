/** A sparse matrix by rows. A column may come twice in a row, and then counts as the sum. */
export interface Sparse {
  columnCount: number;
  /** Row r holds the entries from `starts[r]` up to `starts[r + 1]`. */
  starts: Int32Array;
  columns: Int32Array;
  values: Float32Array;
}

/** Collects entries in any order. */
export class SparseBuilder {
  #rows: Int32Array;
  #columns: Int32Array;
  #values: Float32Array;
  #count = 0;

  constructor(expectedEntries = 1024) {
    this.#rows = new Int32Array(expectedEntries + 1);
    this.#columns = new Int32Array(expectedEntries + 1);
    this.#values = new Float32Array(expectedEntries + 1);
  }

  add(row: number, column: number, value: number): void {
    if (this.#count === this.#rows.length) {
      this.#rows = grown(this.#rows, new Int32Array(this.#count * 2));
      this.#columns = grown(this.#columns, new Int32Array(this.#count * 2));
      this.#values = grown(this.#values, new Float32Array(this.#count * 2));
    }
    this.#rows[this.#count] = row;
    this.#columns[this.#count] = column;
    this.#values[this.#count++] = value;
  }

  finish(rowCount: number, columnCount: number): Sparse {
    const starts = startsOf(this.#rows.subarray(0, this.#count), rowCount);
    const next = starts.slice();
    const columns = new Int32Array(this.#count);
    const values = new Float32Array(this.#count);
    for (let entry = 0; entry < this.#count; entry++) {
      const at = next[this.#rows[entry]]++;
      columns[at] = this.#columns[entry];
      values[at] = this.#values[entry];
    }
    return { columnCount, starts, columns, values };
  }
}

function grown<Values extends Int32Array | Float32Array>(old: Values, larger: Values): Values {
  larger.set(old);
  return larger;
}

function startsOf(rowOfEntry: Int32Array, rowCount: number): Int32Array {
  const starts = new Int32Array(rowCount + 1);
  for (let entry = 0; entry < rowOfEntry.length; entry++) starts[rowOfEntry[entry] + 1]++;
  for (let row = 0; row < rowCount; row++) starts[row + 1] += starts[row];
  return starts;
}

export function transpose(matrix: Sparse): Sparse {
  const rowCount = matrix.starts.length - 1;
  const starts = startsOf(matrix.columns, matrix.columnCount);
  const next = starts.slice();
  const columns = new Int32Array(matrix.columns.length);
  const values = new Float32Array(matrix.columns.length);
  for (let row = 0; row < rowCount; row++) {
    for (let entry = matrix.starts[row]; entry < matrix.starts[row + 1]; entry++) {
      const at = next[matrix.columns[entry]]++;
      columns[at] = row;
      values[at] = matrix.values[entry];
    }
  }
  return { columnCount: rowCount, starts, columns, values };
}

/** No column comes twice in a row of the product. */
export function multiply(left: Sparse, right: Sparse): Sparse {
  const rowCount = left.starts.length - 1;
  const starts = new Int32Array(rowCount + 1);
  // Generous, since pages that stay untouched cost nothing and growing leaves a copy behind.
  let columns: Int32Array = new Int32Array(4 * (left.columns.length + right.columnCount));
  let values: Float32Array = new Float32Array(columns.length);
  const sums = new Float64Array(right.columnCount);
  const seenInRow = new Int32Array(right.columnCount).fill(-1);
  const { starts: rightStarts, columns: rightColumns, values: rightValues } = right;
  let count = 0;
  for (let row = 0; row < rowCount; row++) {
    if (count + right.columnCount > columns.length) {
      columns = grown(columns, new Int32Array(columns.length * 2));
      values = grown(values, new Float32Array(values.length * 2));
    }
    for (let entry = left.starts[row], end = left.starts[row + 1]; entry < end; entry++) {
      const factor = left.values[entry];
      const inner = left.columns[entry];
      for (let other = rightStarts[inner], otherEnd = rightStarts[inner + 1]; other < otherEnd; other++) {
        const column = rightColumns[other];
        if (seenInRow[column] !== row) {
          seenInRow[column] = row;
          columns[count++] = column;
        }
        sums[column] += factor * rightValues[other];
      }
    }
    for (let at = starts[row]; at < count; at++) {
      values[at] = sums[columns[at]];
      sums[columns[at]] = 0;
    }
    starts[row + 1] = count;
  }
  return {
    columnCount: right.columnCount,
    starts,
    columns: columns.subarray(0, count),
    values: values.subarray(0, count),
  };
}

/** The product with a vector of colours, three numbers each. */
export function multiplyColors({ starts, columns, values }: Sparse, colors: Float64Array): Float64Array {
  const product = new Float64Array((starts.length - 1) * 3);
  for (let row = 0; row < starts.length - 1; row++) {
    for (let entry = starts[row]; entry < starts[row + 1]; entry++) {
      const at = columns[entry] * 3;
      product[row * 3] += values[entry] * colors[at];
      product[row * 3 + 1] += values[entry] * colors[at + 1];
      product[row * 3 + 2] += values[entry] * colors[at + 2];
    }
  }
  return product;
}
