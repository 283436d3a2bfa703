import type { Mesh } from '../../document/document.ts';
import { meshTriangles } from '../../document/mesh/triangulate.ts';
import { type Coordinates, pointAt } from '../../geometry/coordinates.ts';
import { turn } from '../../geometry/orientation.ts';
import { norm, type Point } from '../../geometry/vector.ts';
import type { Bitmap } from '../../image/bitmap.ts';
import { limits } from '../mesh2d/syntax.ts';

/** How far a visible point may stray from where its layer's motion puts it, in pixels. */
const tolerance = 0.4;
/** Nodes are chosen from a lattice of at most this many cells each way. */
const mostCells = 96;

/** Candidate nodes over a picture, row by row. */
interface Lattice {
  columns: number;
  points: Coordinates;
  /** Whether the picture shows anything in a cell at the point. */
  visible: Uint8Array;
}

function latticeOver({ width, height, data }: Bitmap, origin: Point): Lattice {
  const longest = Math.max(width, height);
  // On multiples of this, a power of two scales the mesh into the syntax without rounding.
  const unit = 2 ** Math.max(0, Math.ceil(Math.log2(longest / (limits.nodeDelta + 1))) + 1);
  const step = unit * Math.max(2, Math.ceil(longest / mostCells / unit));
  const [columns, rows] = [Math.ceil(width / step) + 1, Math.ceil(height / step) + 1];
  const points = new Float64Array(2 * columns * rows).map((_, at) =>
    at % 2 === 0
      ? origin.x + Math.min(((at >> 1) % columns) * step, unit * Math.ceil(width / unit))
      : origin.y + Math.min(Math.floor((at >> 1) / columns) * step, unit * Math.ceil(height / unit)),
  );
  const visible = new Uint8Array(columns * rows);
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      if (data[4 * (y * width + x) + 3] === 0) continue;
      const at = Math.floor(y / step) * columns + Math.floor(x / step);
      visible[at] = visible[at + 1] = visible[at + columns] = visible[at + columns + 1] = 1;
    }
  }
  return { columns, points, visible };
}

/** The visible point of a triangle that its affine warp misplaces most, if by more than the tolerance. */
function worstPoint({ columns, points, visible }: Lattice, poses: readonly Coordinates[], corners: number[]): number[] {
  const [a, b, c] = corners;
  const area = turn(points, a, b, c);
  const across = corners.map((point) => point % columns);
  const down = corners.map((point) => Math.floor(point / columns));
  let worst: number[] = [];
  let largest = tolerance;
  for (let row = Math.min(...down); row <= Math.max(...down); row++) {
    for (let point = row * columns + Math.min(...across); point <= row * columns + Math.max(...across); point++) {
      if (!visible[point]) continue;
      const toB = turn(points, a, point, c) / area;
      const toC = turn(points, a, b, point) / area;
      const toA = turn(points, point, b, c) / area;
      if (toA < 0 || toB < 0 || toC < 0) continue;
      for (const pose of poses) {
        const error = norm(
          toA * pose[2 * a] + toB * pose[2 * b] + toC * pose[2 * c] - pose[2 * point],
          toA * pose[2 * a + 1] + toB * pose[2 * b + 1] + toC * pose[2 * c + 1] - pose[2 * point + 1],
        );
        if (error > largest) [worst, largest] = [[point], error];
      }
    }
  }
  return worst;
}

/**
 * A mesh over the whole picture, with nodes only where its motion needs them: four for a rigid layer, many at a joint.
 * Alpha keeps islands apart. `pose` gives the places of points in some telling frames.
 */
export function autoMesh(picture: Bitmap, origin: Point, pose: (points: Coordinates) => Coordinates[]): Mesh {
  const lattice = latticeOver(picture, origin);
  const { columns, points, visible } = lattice;
  const poses = pose(points);
  const chosen = [0, columns - 1, visible.length - columns, visible.length - 1];
  for (;;) {
    const mesh = { nodes: chosen.map((point) => pointAt(points, point)), boundary: null, grid: null };
    const corners = Array.from(meshTriangles(mesh), (node) => chosen[node]);
    const wanted = new Set(
      corners.flatMap((_, at) => (at % 3 === 0 ? worstPoint(lattice, poses, corners.slice(at, at + 3)) : [])),
    );
    if (wanted.size === 0) return mesh;
    chosen.push(...wanted);
  }
}
