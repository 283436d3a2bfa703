import { clamp, norm } from '../geometry/vector.ts';
import type { Bitmap, Rgb, Surface } from '../image/bitmap.ts';
import { drawTriangles } from '../image/triangles.ts';

/** Both show on a dark background and on a light one. */
const FACE: Bitmap = { width: 1, height: 1, data: Uint8Array.of(96, 165, 250, 72) };
const WIRE: Rgb = [59, 130, 246];

/** A line a pixel wide, antialiased. It walks the longer axis, and only within the surface. */
function drawWire(surface: Surface, points: Float64Array, from: number, to: number, opacity: number): void {
  const major =
    Math.abs(points[2 * to] - points[2 * from]) >= Math.abs(points[2 * to + 1] - points[2 * from + 1]) ? 0 : 1;
  const [start, end] = [points[2 * from + major], points[2 * to + major]];
  if (start === end) return;
  const side = points[2 * from + 1 - major];
  const slope = (points[2 * to + 1 - major] - side) / (end - start);
  const [steps, lanes] = major === 0 ? [surface.width, surface.height] : [surface.height, surface.width];
  const last = Math.min(Math.round(Math.max(start, end)), steps);
  for (let step = Math.max(Math.round(Math.min(start, end)), 0); step < last; step++) {
    // A wire on the very border of the surface is drawn just inside it.
    const exact = side + (step + 0.5 - start) * slope;
    const middle = exact >= 0 && exact <= lanes ? clamp(exact, 0.5, lanes - 0.5) : exact;
    for (let lane = Math.max(Math.floor(middle) - 1, 0); lane <= Math.min(middle + 1, lanes - 1); lane++) {
      const cover = opacity * Math.max(0, 1 - Math.abs(lane + 0.5 - middle) / norm(1, slope));
      const at = 4 * (major === 0 ? lane * surface.width + step : step * surface.width + lane);
      for (let channel = 0; channel < 4; channel++) {
        surface.data[at + channel] += ((WIRE[channel] ?? 1) - surface.data[at + channel]) * cover;
      }
    }
  }
}

/** Shows a mesh that has nothing to wear. `points` are x, y pairs on the surface. */
export function drawWireframe(surface: Surface, points: Float64Array, triangles: Uint32Array, opacity: number): void {
  drawTriangles(surface, FACE, new Float64Array(points.length).fill(0.5), points, triangles, opacity);
  const drawn = new Set<number>();
  triangles.forEach((from, at) => {
    const to = triangles[at % 3 === 2 ? at - 2 : at + 1];
    const edge = Math.min(from, to) * points.length + Math.max(from, to);
    if (!drawn.has(edge)) drawWire(surface, points, from, to, opacity);
    drawn.add(edge);
  });
}
