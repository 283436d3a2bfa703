import type { Coordinates } from '../geometry/coordinates.ts';
import { nextEdge, noTwin, twinsOf } from '../geometry/halfEdges.ts';
import { clamp, lerp, norm, type Size } from '../geometry/vector.ts';

/** A pixel whose centre lies within half a pixel of a mesh's outer boundary. */
export interface RimPixel {
  x: number;
  y: number;
  distance: number;
  /** The nearest half-edge of the boundary, and the place in the picture of its nearest point. */
  edge: number;
  u: number;
  v: number;
  /** Set once a triangle has drawn it or hidden it. */
  settled: boolean;
}

const outerEdges = new WeakMap<Uint32Array, number[]>();

function outerEdgesOf(triangles: Uint32Array, nodeCount: number): number[] {
  let edges = outerEdges.get(triangles);
  if (!edges) {
    const twins = twinsOf(triangles, nodeCount);
    edges = [...twins.keys()].filter((edge) => twins[edge] === noTwin);
    outerEdges.set(triangles, edges);
  }
  return edges;
}

/** For each row of the surface, its rim pixels from left to right. */
export function findRim(size: Size, from: Coordinates, to: Coordinates, triangles: Uint32Array): RimPixel[][] {
  const rows = Array.from({ length: size.height }, (): RimPixel[] => []);
  for (const edge of outerEdgesOf(triangles, to.length / 2)) {
    const [a, b] = [2 * triangles[edge], 2 * triangles[nextEdge(edge)]];
    // Shifted so that pixel centres have whole coordinates.
    const [startX, startY, dx, dy] = [to[a] - 0.5, to[a + 1] - 0.5, to[b] - to[a], to[b + 1] - to[a + 1]];
    const lastRow = Math.min(size.height - 1, startY + Math.max(dy, 0) + 0.5);
    for (let y = Math.max(0, Math.ceil(startY + Math.min(dy, 0) - 0.5)); y <= lastRow; y++) {
      const enters = dx * (dy === 0 ? 0 : clamp((y - 0.5 - startY) / dy, 0, 1));
      const leaves = dx * (dy === 0 ? 1 : clamp((y + 0.5 - startY) / dy, 0, 1));
      const lastColumn = Math.min(size.width - 1, startX + Math.max(enters, leaves) + 0.5);
      for (let x = Math.max(0, Math.ceil(startX + Math.min(enters, leaves) - 0.5)); x <= lastColumn; x++) {
        const along = clamp(((x - startX) * dx + (y - startY) * dy) / (dx * dx + dy * dy), 0, 1);
        const distance = norm(startX + along * dx - x, startY + along * dy - y);
        if (distance < 0.5) {
          const u = lerp(from[a], from[b], along);
          rows[y].push({ x, y, distance, edge, u, v: lerp(from[a + 1], from[b + 1], along), settled: false });
        }
      }
    }
  }
  return rows.map((row) =>
    row.sort((a, b) => a.x - b.x || a.distance - b.distance).filter(({ x }, at) => at === 0 || x !== row[at - 1].x),
  );
}

/** The index of the first pixel of the row at or beyond `x`. */
export function rimIndex(row: readonly RimPixel[], x: number): number {
  let low = 0;
  for (let high = row.length; low < high; ) {
    const middle = (low + high) >> 1;
    if (row[middle].x < x) low = middle + 1;
    else high = middle;
  }
  return low;
}
