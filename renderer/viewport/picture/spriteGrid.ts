import type { Rect } from '../../../shared/geometry/vector.ts';
import type { Bitmap } from '../../../shared/image/bitmap.ts';
import type { PictureMesh } from '../../../shared/runtime/pictureMesh.ts';

/** Filtering spreads a pixel this far. */
const BLEED = 2;

function showsAnything(
  { width, height, data }: Bitmap,
  left: number,
  top: number,
  right: number,
  bottom: number,
): boolean {
  const [first, last] = [Math.max(0, Math.floor(left) - BLEED), Math.min(width, Math.ceil(right) + BLEED)];
  for (let y = Math.max(0, Math.floor(top) - BLEED); y < Math.min(height, bottom + BLEED); y++) {
    for (let x = first; x < last; x++) if (data[(y * width + x) * 4 + 3] > 0) return true;
  }
  return false;
}

/** A grid over the `area` that a bitmap covers, without the cells that show nothing: they would be posed in vain. */
export function spriteGrid(bitmap: Bitmap, area: Rect, cell: number): PictureMesh {
  const [columns, rows] = [Math.ceil(area.width / cell), Math.ceil(area.height / cell)];
  const [across, down] = [bitmap.width / columns, bitmap.height / rows];
  const numbers = new Int32Array((columns + 1) * (rows + 1)).fill(-1);
  const points: number[] = [];
  const triangles: number[] = [];
  function node(column: number, row: number): number {
    const at = row * (columns + 1) + column;
    if (numbers[at] < 0) {
      numbers[at] = points.length / 2;
      points.push(area.x + (area.width * column) / columns, area.y + (area.height * row) / rows);
    }
    return numbers[at];
  }
  for (let row = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++) {
      if (!showsAnything(bitmap, column * across, row * down, (column + 1) * across, (row + 1) * down)) continue;
      const [right, below] = [node(column + 1, row), node(column, row + 1)];
      triangles.push(node(column, row), right, below, right, node(column + 1, row + 1), below);
    }
  }
  return { points: Float64Array.from(points), triangles: Uint32Array.from(triangles) };
}
