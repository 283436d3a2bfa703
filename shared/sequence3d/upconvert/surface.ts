import type { Mesh3 } from '../sequence.ts';
import { normalizeAll, tripleAt } from './space.ts';

/** Points of a surface with their outward unit normals, three numbers each. */
export interface Cloud {
  points: Float64Array;
  normals: Float64Array;
}

export interface Surface extends Cloud {
  /** The square root of the area. Unlike a bounding box it stays the same as a body moves: about 1.35 m for an adult. */
  size: number;
}

/** A point that no triangle uses has a zero normal. A mesh that is inside out is turned. */
export function measureSurface(points: Float64Array, triangles: Uint32Array): Surface {
  const normals = new Float64Array(points.length);
  const [originX, originY, originZ] = tripleAt(points, triangles[0] ?? 0);
  let area = 0;
  let volume = 0;
  for (let corner = 0; corner < triangles.length; corner += 3) {
    const a = 3 * triangles[corner];
    const b = 3 * triangles[corner + 1];
    const c = 3 * triangles[corner + 2];
    const ux = points[b] - points[a];
    const uy = points[b + 1] - points[a + 1];
    const uz = points[b + 2] - points[a + 2];
    const vx = points[c] - points[a];
    const vy = points[c + 1] - points[a + 1];
    const vz = points[c + 2] - points[a + 2];
    const x = uy * vz - uz * vy;
    const y = uz * vx - ux * vz;
    const z = ux * vy - uy * vx;
    area += Math.sqrt(x * x + y * y + z * z) / 2;
    volume += x * (points[a] - originX) + y * (points[a + 1] - originY) + z * (points[a + 2] - originZ);
    for (let side = 0; side < 3; side++) {
      const at = 3 * triangles[corner + side];
      normals[at] += x;
      normals[at + 1] += y;
      normals[at + 2] += z;
    }
  }
  const size = Math.sqrt(area);
  // An open sheet encloses next to nothing, and the sign of that must not flip it from frame to frame.
  const insideOut = volume / 6 < -0.005 * size ** 3;
  return { points, normals: normalizeAll(insideOut ? normals.map((value) => -value) : normals), size };
}

/** Several steps ask for the same frame's, and so does each move of a dragged joint. */
const measured = new WeakMap<Mesh3, Surface>();

export function surfaceOf(mesh: Mesh3): Surface {
  const surface = measured.get(mesh) ?? measureSurface(mesh.positions, mesh.topology.triangles);
  measured.set(mesh, surface);
  return surface;
}

/** Why nothing can be tracked on this mesh, if that is so. */
export function surfaceFault(mesh: Mesh3): string | null {
  if (mesh.topology.vertexCount === 0) return 'is empty';
  if (mesh.topology.triangles.length === 0) return 'has points but no faces';
  const { size } = surfaceOf(mesh);
  if (size === 0) return 'has only faces without area';
  return Number.isFinite(size) ? null : 'has coordinates that are too large';
}
