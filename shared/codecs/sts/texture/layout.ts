import { BitWriter } from '../../../bits/bitWriter.ts';
import { SubStreamWriters } from '../subStreams/subStreamWriter.ts';
import { writerAllowance } from './allowance.ts';
import { cellGrid, cellOf, MARGIN_STEP } from './cells.ts';
import { type CellGrid, type Center, type Draft, type DraftLine, type Header, terminalsOf } from './draft.ts';
import { needsStub } from './lineGeometry.ts';
import { CENTER_KINDS, writeLocations } from './locations.ts';
import { cellSizeToReach, MAX_CELL_SIZE } from './terminals.ts';

/** About what a stub and the vector before it cost. */
const STUB_BITS = 24;
/** Beyond this many location cells, larger ones are used. */
const MAX_CELLS = 2 ** 20;

type Layout = Pick<Draft, 'grid' | 'centers' | 'lines'>;

/** Chooses the location grid, and with it the reference order of centres and lines. */
export function arrange(header: Header, centers: readonly Center[], lines: readonly DraftLine[]): Layout {
  let overhang = 0;
  let needed = 0;
  for (const center of centers) {
    overhang = Math.max(overhang, -center.x, -center.y, center.x - header.width, center.y - header.height);
    for (const { kind, line } of center.kind === 'splitting' ? center.branches : []) {
      if (kind === 'parallel' && line) needed = Math.max(needed, cellSizeToReach(center, line));
    }
  }
  const margin = Math.ceil(overhang / MARGIN_STEP) * MARGIN_STEP;

  let best: (Omit<Layout, 'lines'> & { bits: number }) | undefined;
  for (let cellSize = 4; !best || cellSize <= MAX_CELL_SIZE; cellSize *= 2) {
    const grid = cellGrid(header, cellSize, margin);
    if (cellSize < needed || grid.columns * grid.rows > MAX_CELLS) continue;
    const layout = { grid, centers: inReferenceOrder(grid, centers) };
    const bits =
      locationBits({ ...header, ...layout }) + STUB_BITS * lines.filter((line) => needsStub(layout, line)).length;
    if (best && bits >= best.bits) break;
    best = { ...layout, bits };
  }
  const branches = terminalsOf(best).flatMap((terminal) => terminal.branches);
  return {
    grid: best.grid,
    centers: best.centers,
    lines: branches.flatMap(({ isOut, line }) => (isOut && line ? [line] : [])),
  };
}

function inReferenceOrder(grid: CellGrid, centers: readonly Center[]): Center[] {
  const ranked = centers.map((center) => {
    const { column, row } = cellOf(grid, center);
    let rank = (row >> 3) * grid.columns + (column >> 3);
    for (let bit = 2; bit >= 0; bit--) rank = rank * 4 + ((row >> bit) & 1) * 2 + ((column >> bit) & 1);
    return { center, rank, type: CENTER_KINDS.indexOf(center.kind) };
  });
  ranked.sort((a, b) => a.rank - b.rank || a.center.x - b.center.x || a.center.y - b.center.y || a.type - b.type);
  return ranked.map(({ center }) => center);
}

function locationBits(draft: Header & Omit<Layout, 'lines'>): number {
  const streams = new SubStreamWriters();
  const writer = new BitWriter();
  writeLocations({ streams, gbsTxr: streams.open(), allowance: writerAllowance() }, draft);
  streams.pack(writer);
  return writer.position;
}
