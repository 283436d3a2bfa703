import { AreaGrid } from '../areaGrid.ts';
import { Barriers } from '../barriers.ts';
import { isSeparating } from '../primitives.ts';
import type { Layout } from './layout.ts';
import { placePoint } from './placeLines.ts';

/** N of 3.1.3.12 is 4. */
const NEIGHBORS = [
  [-1, 0],
  [1, 0],
  [0, -1],
  [0, 1],
];

/**
 * Procedure LB, first order: for each area point, the x and y slopes of red, green and blue on the surface that
 * best meet its neighbours on its own side of every separating line.
 */
export function areaSlopes({ texture, placement, slots }: Layout, colors: Float32Array): Float32Array {
  const { areaPoints } = texture;
  const grid = new AreaGrid(areaPoints, texture.areaCell, new Barriers(texture, texture.lines.filter(isSeparating)));
  const placed = areaPoints.map((point) => placePoint(placement, point, point.subLayer, point.depth));
  const slopes = new Float32Array(areaPoints.length * 6);
  // Keeps the slope at zero in a direction in which there is no neighbour.
  const damping = 1e-3 * (texture.areaCell * placement.scale) ** 2;
  areaPoints.forEach((point, index) => {
    const neighbors = NEIGHBORS.map(([columns, rows]) => grid.visible(point, columns, rows)).filter(
      (other) => other >= 0,
    );
    const offsets = neighbors.map((other) => [placed[other].x - placed[index].x, placed[other].y - placed[index].y]);
    let [xx, xy, yy] = [damping, 0, damping];
    for (const [dx, dy] of offsets) {
      xx += dx * dx;
      xy += dx * dy;
      yy += dy * dy;
    }
    const determinant = xx * yy - xy * xy;
    neighbors.forEach((other, order) => {
      const [dx, dy] = offsets[order];
      for (let channel = 0; channel < 3; channel++) {
        const rise =
          colors[(slots.areaPoints + other) * 3 + channel] - colors[(slots.areaPoints + index) * 3 + channel];
        slopes[index * 6 + channel] += (rise * (yy * dx - xy * dy)) / determinant;
        slopes[index * 6 + 3 + channel] += (rise * (xx * dy - xy * dx)) / determinant;
      }
    });
  });
  return slopes;
}
