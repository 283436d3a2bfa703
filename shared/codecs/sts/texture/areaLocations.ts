import { cellCenter } from '../../../texture/areaGrid.ts';
import { type Channel, certain } from '../subStreams/guess.ts';
import { BLACK, type Coding, type Draft, type DraftLayer } from './draft.ts';
import { AreaCover } from './guesses/areaCover.ts';
import { Quadtree } from './quadtree.ts';

/** 4.6.7.2, which of a layer's cells hold an area point, in both directions. */
export function codePointsLocation({ allowance, log }: Coding, bsAc: Channel, draft: Draft, layer: DraftLayer): void {
  const { areaCell } = draft;
  const [x0, x1, y0, y1] = layer.bounds.map((bound) => (bound * draft.cellSize) / areaCell);
  const left = Math.floor(x0);
  const top = Math.floor(y0);
  const columns = Math.ceil(x1) - left;
  const rows = Math.ceil(y1) - top;
  allowance.spendOnCells(columns, rows);

  const cells = layer.areaPoints.map(({ x, y }) => ({
    column: Math.floor(x / areaCell) - left,
    row: Math.floor(y / areaCell) - top,
  }));
  const tree = new Quadtree(columns, rows, cells);
  const cover = new AreaCover({ x: left, y: top, width: columns, height: rows }, areaCell, layer.lines);
  const layerIndex = draft.layers.indexOf(layer);
  tree.walk(4, (block) => {
    const { column, row, size } = block;
    log?.about({
      kind: 'areaCell',
      layer: layerIndex,
      index: 0,
      square: [(left + column) * areaCell, (top + row) * areaCell, size * areaCell],
    });
    const guess = block.isForced ? certain(1) : cover.guess(block, tree);
    const isOccupied = bsAc.code(`cell${size}x${size}`, tree.has(column, row, size), guess) === 1;
    if (isOccupied && size === 1) allowance.spend(1);
    return isOccupied;
  });

  // A writer has them already.
  if (layer.areaPoints.length > 0) return;
  for (let row = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++) {
      if (!tree.has(column, row, 1)) continue;
      // Not spread: that would give each point a shape of its own, and slow all that reads them.
      const { x, y } = cellCenter(left + column, top + row, areaCell);
      layer.areaPoints.push({ x, y, color: BLACK, subLayer: 0, depth: 0 });
    }
  }
}
