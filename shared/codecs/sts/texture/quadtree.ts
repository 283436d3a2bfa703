import type { Cell } from './cells.ts';

/** A square of `size` cells a side, named by its top-left cell. */
export interface Block extends Cell {
  size: number;
  /** How many of the like blocks to its west and north are occupied. */
  neighbors: number;
  /** How many of its earlier siblings are. */
  siblings: number;
  /** It is the last child of an occupied block whose other children are empty. */
  isForced: boolean;
}

/** Which blocks of 1, 2, 4 and 8 cells a side hold anything: the partial quad-trees of 4.6.4 and 4.6.7.2. */
export class Quadtree {
  readonly #columns: number;
  readonly #rows: number;
  /** At a block's top-left cell, the bit whose value is its size. */
  readonly #marks: Uint8Array;

  constructor(columns: number, rows: number, occupied: readonly Cell[] = []) {
    this.#columns = columns;
    this.#rows = rows;
    this.#marks = new Uint8Array(columns * rows);
    for (const { column, row } of occupied) {
      for (let size = 1; size <= 8; size *= 2) this.#marks[(row & -size) * columns + (column & -size)] |= size;
    }
  }

  has(column: number, row: number, size: number): boolean {
    return column >= 0 && this.#reaches(column, row) && (this.#marks[row * this.#columns + column] & size) > 0;
  }

  /**
   * Asks about the top blocks row by row, and about the children of each occupied block in Z order, and records the
   * answers. Blocks that lie wholly beyond the grid are left out.
   */
  walk(topSize: number, isOccupied: (block: Block) => boolean): void {
    const visit = (column: number, row: number, size: number, siblings: number, isForced: boolean): boolean => {
      const neighbors = Number(this.has(column - size, row, size)) + Number(this.has(column, row - size, size));
      if (!isOccupied({ column, row, size, neighbors, siblings, isForced })) return false;
      this.#marks[row * this.#columns + column] |= size;
      const half = size >> 1;
      const last = Number(column + half < this.#columns) + 2 * Number(row + half < this.#rows);
      for (let child = 0, found = 0; half > 0 && child <= last; child++) {
        const left = column + (child & 1) * half;
        const top = row + (child >> 1) * half;
        if (this.#reaches(left, top) && visit(left, top, half, found, child === last && found === 0)) found++;
      }
      return true;
    };
    for (let row = 0; row < this.#rows; row += topSize) {
      for (let column = 0; column < this.#columns; column += topSize) visit(column, row, topSize, 0, false);
    }
  }

  #reaches(column: number, row: number): boolean {
    return column < this.#columns && row < this.#rows;
  }
}
