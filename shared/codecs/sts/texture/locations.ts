import type { FieldLog } from '../../../bits/fieldLog.ts';
import { quantizers } from '../../../texture/quantizers.ts';
import { anyOf, bits, type Channel, certain, flag, type NumberGuess } from '../subStreams/guess.ts';
import { type Cell, cellGrid, cellIndex, cellOf, MARGIN_STEP } from './cells.ts';
import {
  append,
  BLACK,
  type CellGrid,
  type Center,
  type Draft,
  type Header,
  type Reading,
  unplaced,
  type Writing,
} from './draft.ts';
import { anotherGuess, maskGuess, occupiedGuess, typeGuess } from './guesses/locationGuesses.ts';
import { CELL_SIZE } from './header.ts';
import { Quadtree } from './quadtree.ts';

/* 4.6.4, Locations. */

type Locations = Pick<Draft, 'grid' | 'centers'>;

/** By the value of `type`. */
export const CENTER_KINDS: readonly Center['kind'][] = ['patch', 'ridge', 'stripe', 'edge', 'splitting'];

export function writeLocations({ streams, gbsTxr, allowance }: Writing, draft: Header & Locations): void {
  const [bsCntr, ts4x1cell, tsLocType] = [streams.open(), streams.open(), streams.open()];
  const { grid, centers } = draft;
  gbsTxr.put('flags', grid.margin / MARGIN_STEP, bits(8, 0));
  gbsTxr.put('cellSize', grid.cellSize, CELL_SIZE);
  allowance.spendOnCells(grid.columns, grid.rows);
  allowance.spend(centers.length);

  const centersByCell = new Map<number, Center[]>();
  for (const center of centers) append(centersByCell, cellIndex(grid, center), center);
  const tree = new Quadtree(
    grid.columns,
    grid.rows,
    centers.map((center) => cellOf(grid, center)),
  );
  // Set everywhere or nowhere, the flag soon costs nothing.
  const isMultiple = centersByCell.size < centers.length;
  const step = quantizers[draft.level].position;
  let previous: Center | undefined;
  walkCells({ bsCntr, ts4x1cell, gbsTxr }, grid, tree, isMultiple, (cell, mayHoldMore) => {
    const inCell = centersByCell.get(cell.row * grid.columns + cell.column) ?? [];
    let lowest = 0;
    inCell.forEach((center, count) => {
      const x = (center.x - cellStart(grid, cell.column)) / step;
      const y = (center.y - cellStart(grid, cell.row)) / step;
      tsLocType.put('type', CENTER_KINDS.indexOf(center.kind), typeGuess(draft, previous, count));
      bsCntr.put('x', x, offsetGuess(grid, step, lowest, cell.column === grid.columns - 1));
      bsCntr.put('y', y, offsetGuess(grid, step, 0, cell.row === grid.rows - 1));
      if (mayHoldMore) bsCntr.put('bAnother', count + 1 < inCell.length, anotherGuess(grid, x * step, count));
      previous = center;
      lowest = x;
    });
  });
}

export function readLocations({ streams, gbsTxr, allowance, log }: Reading, header: Header): Locations {
  const [bsCntr, ts4x1cell, tsLocType] = ['bsCntr', 'ts4x1cell', 'tsLocType'].map((name) => streams.open(name));
  const margin = gbsTxr.next('flags', bits(8, 0)) * MARGIN_STEP;
  const grid = cellGrid(header, gbsTxr.next('cellSize', CELL_SIZE), margin);
  allowance.spendOnCells(grid.columns, grid.rows);

  const centers: Center[] = [];
  const step = quantizers[header.level].position;
  const tree = new Quadtree(grid.columns, grid.rows);
  walkCells({ bsCntr, ts4x1cell, gbsTxr, log }, grid, tree, false, (cell, mayHoldMore) => {
    for (let count = 0, lowest = 0, isAnother = true; isAnother; count++) {
      allowance.spend(1);
      const primitive = unplaced('terminalPoint');
      log?.about(primitive);
      const kind = CENTER_KINDS[tsLocType.next('type', typeGuess(header, centers.at(-1), count))];
      lowest = bsCntr.next('x', offsetGuess(grid, step, lowest, cell.column === grid.columns - 1));
      const x = cellStart(grid, cell.column) + lowest * step;
      const y =
        cellStart(grid, cell.row) + bsCntr.next('y', offsetGuess(grid, step, 0, cell.row === grid.rows - 1)) * step;
      if (kind === 'patch') {
        primitive.kind = kind;
        centers.push({ kind, x, y, primitive, color: BLACK, radius1: 0, radius2: 0, angle: 0, subLayer: 0, depth: 0 });
      } else centers.push({ kind, x, y, primitive, branches: [] });
      isAnother = mayHoldMore && bsCntr.next('bAnother', anotherGuess(grid, lowest * step, count)) === 1;
    }
  });
  log?.about(undefined);
  return { grid, centers };
}

/** Visits the occupied cells in reference order. A reader's `tree` starts empty, and its `isMultiple` is unused. */
function walkCells(
  { bsCntr, ts4x1cell, gbsTxr, log }: Record<'bsCntr' | 'ts4x1cell' | 'gbsTxr', Channel> & { log?: FieldLog },
  grid: CellGrid,
  tree: Quadtree,
  isMultiple: boolean,
  visit: (cell: Cell, mayHoldMore: boolean) => void,
): void {
  let isMultiple8x8 = false;
  let isMultiple4x4 = false;
  let mask = 0;
  tree.walk(8, (block) => {
    const { column, row, size } = block;
    if (size === 1) {
      const isOccupied = (mask & (8 >> ((row & 1) * 2 + (column & 1)))) > 0;
      if (isOccupied) visit(block, isMultiple4x4);
      return isOccupied;
    }
    log?.about({
      kind: 'locationCell',
      layer: -1,
      index: 0,
      square: [cellStart(grid, column), cellStart(grid, row), size * grid.cellSize],
    });
    const guess = block.isForced ? certain(1) : occupiedGuess(block);
    if (bsCntr.code(`cell${size}x${size}`, tree.has(column, row, size), guess) === 0) return false;
    if (size === 8) isMultiple8x8 = gbsTxr.code('bMultiple', isMultiple, flag(20)) === 1;
    if (size === 4) isMultiple4x4 = isMultiple8x8 || bsCntr.code('bMultiple', false, flag(0.02)) === 1;
    if (size === 2) {
      const known = [0, 1, 2, 3].reduce(
        (sum, at) => 2 * sum + Number(tree.has(column + (at & 1), row + (at >> 1), 1)),
        0,
      );
      mask = ts4x1cell.code('4x1cell', known, maskGuess(grid, block));
    }
    return true;
  });
}

function cellStart({ cellSize, margin }: CellGrid, index: number): number {
  return index * cellSize - margin;
}

/** qCoord counts steps from −cellSize/2. Only the last cell of a row or column includes +cellSize/2. */
function offsetGuess({ cellSize }: CellGrid, step: number, lowest: number, isLastCell: boolean): NumberGuess {
  return anyOf(lowest, Math.ceil(cellSize / step) - (isLastCell ? 0 : 1));
}
