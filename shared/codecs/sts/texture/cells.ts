import { clamp, type Point, type Size } from '../../../geometry/vector.ts';
import type { CellGrid } from './draft.ts';

/** The grid's margin is a multiple of this many pixels. */
export const MARGIN_STEP = 16;
/** A vicinity (4.6.5.5) reaches this many cells from its centre. */
export const REACH = 5;
const VICINITY_SIDE = 2 * REACH + 1;

export interface Cell {
  column: number;
  row: number;
}

export function cellGrid({ width, height }: Size, cellSize: number, margin: number): CellGrid {
  const count = (length: number): number => Math.ceil((length + 2 * margin) / cellSize);
  return { cellSize, margin, columns: count(width), rows: count(height) };
}

/** A point on the far rim, or beyond the grid, belongs to the nearest cell. */
export function cellOf({ cellSize, margin, columns, rows }: CellGrid, { x, y }: Point): Cell {
  return {
    column: clamp(Math.floor((x + margin) / cellSize), 0, columns - 1),
    row: clamp(Math.floor((y + margin) / cellSize), 0, rows - 1),
  };
}

export function cellIndex(grid: CellGrid, point: Point): number {
  const { column, row } = cellOf(grid, point);
  return row * grid.columns + column;
}

/** The number of the cell of `point` in the vicinity of `center` (figure 34), or undefined if it lies outside. */
export function vicinityIndex(grid: CellGrid, center: Point, point: Point): number | undefined {
  const from = cellOf(grid, center);
  const to = cellOf(grid, point);
  if (Math.abs(to.column - from.column) > REACH || Math.abs(to.row - from.row) > REACH) return undefined;
  return (to.row - from.row + REACH) * VICINITY_SIDE + to.column - from.column + REACH;
}

/** Visits, by their number in the vicinity, those of its cells that hold anything. */
export function eachInVicinity<Item>(
  grid: CellGrid,
  center: Point,
  itemsByCell: Map<number, Item[]>,
  visit: (index: number, items: Item[]) => void,
): void {
  const { column, row } = cellOf(grid, center);
  for (let down = Math.max(-REACH, -row); down <= REACH; down++) {
    for (let across = Math.max(-REACH, -column); across <= REACH && column + across < grid.columns; across++) {
      const items = itemsByCell.get((row + down) * grid.columns + column + across);
      if (items) visit((down + REACH) * VICINITY_SIDE + across + REACH, items);
    }
  }
}
