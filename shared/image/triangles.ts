import type { Coordinates } from '../geometry/coordinates.ts';
import type { Bitmap, Surface } from './bitmap.ts';
import { findRim, type RimPixel, rimIndex } from './rim.ts';
import { TrianglePainter } from './trianglePainter.ts';

/**
 * Draws a picture over the surface, warped by a mesh whose triangles all run the same way round in the picture.
 * A pixel belongs to the one triangle that holds its centre, so shared edges leave no seam; only the outer
 * boundary is antialiased. Later triangles cover earlier ones where the mesh folds.
 */
export function drawTriangles(
  surface: Surface,
  picture: Bitmap,
  picturePoints: Coordinates,
  surfacePoints: Coordinates,
  triangles: Uint32Array,
  opacity: number,
): void {
  const painter = new TrianglePainter(surface, picture, opacity);
  const rim = findRim(surface, picturePoints, surfacePoints, triangles);
  const aimAt = (first: number): boolean =>
    painter.aim(picturePoints, surfacePoints, triangles[first], triangles[first + 1], triangles[first + 2]);
  const heightOf = (node: number): number => surfacePoints[2 * node + 1];

  for (let first = 0; first < triangles.length; first += 3) {
    if (!aimAt(first)) continue;
    let top = triangles[first];
    let middle = triangles[first + 1];
    let bottom = triangles[first + 2];
    if (heightOf(top) > heightOf(middle)) [top, middle] = [middle, top];
    if (heightOf(middle) > heightOf(bottom)) [middle, bottom] = [bottom, middle];
    if (heightOf(top) > heightOf(middle)) [top, middle] = [middle, top];

    const endRow = Math.min(surface.height, Math.ceil(heightOf(bottom) - 0.5));
    for (let y = Math.max(0, Math.ceil(heightOf(top) - 0.5)); y < endRow; y++) {
      const long = columnAt(surfacePoints, top, bottom, y);
      const short =
        y + 0.5 < heightOf(middle)
          ? columnAt(surfacePoints, top, middle, y)
          : columnAt(surfacePoints, middle, bottom, y);
      const start = Math.max(0, Math.min(long, short));
      const end = Math.min(surface.width, Math.max(long, short));
      if (start < end) paintSpan(painter, rim[y], first, y, start | 0, end | 0);
    }
  }

  let aimed = -1;
  for (const row of rim) {
    for (const { x, y, distance, edge, settled } of row) {
      const first = edge - (edge % 3);
      if (settled || (first !== aimed && !aimAt(first))) continue;
      aimed = first;
      painter.paint(y, x, x + 1, 0.5 - distance);
    }
  }
}

/** The first pixel of row `y` at or right of an edge. Both its triangles ask from the top down, so they agree. */
function columnAt(points: Coordinates, upper: number, lower: number, y: number): number {
  const along = (y + 0.5 - points[2 * upper + 1]) / (points[2 * lower + 1] - points[2 * upper + 1]);
  return Math.ceil(points[2 * upper] + along * (points[2 * lower] - points[2 * upper]) - 0.5);
}

function paintSpan(
  painter: TrianglePainter,
  rim: RimPixel[],
  first: number,
  y: number,
  start: number,
  end: number,
): void {
  let from = start;
  for (let at = rimIndex(rim, start); at < rim.length && rim[at].x < end; at++) {
    const pixel = rim[at];
    if (painter.shows(pixel.x, y, pixel.u, pixel.v)) {
      painter.paint(y, from, pixel.x, 1);
      painter.paint(y, pixel.x, pixel.x + 1, 0.5 + pixel.distance);
      from = pixel.x + 1;
      pixel.settled = true;
    } else if (first > pixel.edge) {
      // This is the rim of another part of the mesh, which lies underneath.
      pixel.settled = true;
    }
  }
  painter.paint(y, from, end, 1);
}
