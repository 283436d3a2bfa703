import { cellCenter } from '../areaGrid.ts';
import type { AreaPoint } from '../primitives.ts';
import type { Layout } from '../synthesize/layout.ts';
import { pixelOf } from './target.ts';

/** In pixels. */
const CLEARANCE = 1.5;

/**
 * A point in every cell whose centre is inside the layer and clear of the separating lines. One that stood
 * closer could change sides when the layer is warped. Where nothing changes, a point costs a fraction of a bit.
 */
export function placeAreaPoints({ texture, window, coverage, links }: Layout): AreaPoint[] {
  const { areaCell } = texture;
  const crowded = new Set<number>();
  const columns = Math.ceil(texture.width / areaCell);
  for (const link of links) {
    if (link.kind === 'stripe') continue;
    const margin = CLEARANCE + Math.abs(link.height);
    const [left, right] = [link.from.x, link.to.x].sort((a, b) => a - b);
    const [top, bottom] = [link.from.y, link.to.y].sort((a, b) => a - b);
    for (let row = Math.ceil((top - margin) / areaCell - 0.5); (row + 0.5) * areaCell <= bottom + margin; row++) {
      for (
        let column = Math.max(0, Math.ceil((left - margin) / areaCell - 0.5));
        column < columns && (column + 0.5) * areaCell <= right + margin;
        column++
      ) {
        if (Math.abs(link.distanceTo((column + 0.5) * areaCell, (row + 0.5) * areaCell)) < CLEARANCE)
          crowded.add(row * columns + column);
      }
    }
  }
  const points: AreaPoint[] = [];
  for (
    let row = Math.max(0, Math.floor(window.y / areaCell));
    row * areaCell < Math.min(texture.height, window.y + window.height);
    row++
  ) {
    for (let column = 0; column < columns; column++) {
      const { x, y } = cellCenter(column, row, areaCell);
      const pixel = pixelOf(window, x, y);
      if (pixel < 0 || coverage[pixel] < 0.5 || crowded.has(row * columns + column)) continue;
      points.push({ x, y, color: [0, 0, 0], subLayer: 0, depth: 0 });
    }
  }
  return points;
}
