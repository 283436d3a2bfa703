import { type Coordinates, shifted, toPoints } from '../../geometry/coordinates.ts';
import type { Rect, Size } from '../../geometry/vector.ts';
import type { Mesh, MeshGrid } from '../document.ts';

/** Row by row from the origin. */
export function gridNodes(columns: number, rows: number, cell: Size): Coordinates {
  return new Float64Array(2 * columns * rows).map((_, at) =>
    at % 2 === 0 ? ((at >> 1) % columns) * cell.width : Math.floor((at >> 1) / columns) * cell.height,
  );
}

function gridMesh(area: Rect, across: number, down: number, cell: Size, split: MeshGrid['split']): Mesh {
  const origin = { x: Math.floor(2 * area.x) / 2, y: Math.floor(2 * area.y) / 2 };
  const grid = { columns: across + 1, rows: down + 1, split };
  return { nodes: toPoints(shifted(gridNodes(grid.columns, grid.rows, cell), origin)), boundary: null, grid };
}

/** A uniform mesh that covers all of `area`, with rectangles of at most about `spacing` pixels. */
export function coveringGrid(area: Rect, spacing: number, split: MeshGrid['split'] = 0): Mesh {
  const cover = (start: number, length: number): [count: number, cell: number] => {
    const halfPixels = Math.max(1, Math.ceil(2 * (start + length)) - Math.floor(2 * start));
    const count = Math.ceil(halfPixels / Math.max(1, 2 * spacing));
    return [count, Math.ceil(halfPixels / count) / 2];
  };
  const [[across, width], [down, height]] = [cover(area.x, area.width), cover(area.y, area.height)];
  return gridMesh(area, across, down, { width, height }, split);
}

/** As many squares of `spacing` pixels as fit inside `area`, from its top-left corner. */
export function innerGrid(area: Rect, spacing: number, split: MeshGrid['split'] = 0): Mesh {
  const side = Math.max(0.5, Math.round(2 * spacing) / 2);
  const cell = { width: Math.min(side, area.width), height: Math.min(side, area.height) };
  return gridMesh(area, Math.floor(area.width / cell.width), Math.floor(area.height / cell.height), cell, split);
}
