import type { Mesh } from '../document/document.ts';
import { meshTriangles } from '../document/mesh/triangulate.ts';
import { toCoordinates } from '../geometry/coordinates.ts';
import type { Rect } from '../geometry/vector.ts';
import { drawTriangles } from '../image/triangles.ts';
import { placePoints } from '../texture/placement.ts';
import type { MeshPainter } from './exact.ts';
import { drawWireframe } from './wireframe.ts';

/** Triangles over x, y pairs on the actor at rest. */
interface PictureMesh {
  points: Float64Array;
  triangles: Uint32Array;
}

/** In pixels: small enough for a bend to look round. */
const GRID_CELL = 4;
const MOST_GRID_CELLS = 128;
/** The painter knows a mesh's rim by its array of triangles, so each grid is made once. */
const grids = new WeakMap<Rect, PictureMesh>();

function gridOver({ x, y, width, height }: Rect): PictureMesh {
  const cell = Math.max(GRID_CELL, Math.ceil(Math.max(width, height) / MOST_GRID_CELLS));
  const columns = Math.ceil(width / cell);
  const rows = Math.ceil(height / cell);
  const points = new Float64Array((columns + 1) * (rows + 1) * 2);
  const triangles = new Uint32Array(columns * rows * 6);
  for (let row = 0, node = 0; row <= rows; row++) {
    for (let column = 0; column <= columns; column++, node++) {
      points[node * 2] = x + Math.min(column * cell, width);
      points[node * 2 + 1] = y + Math.min(row * cell, height);
      if (row === rows || column === columns) continue;
      const below = node + columns + 1;
      triangles.set([node, node + 1, below, node + 1, below + 1, below], (row * columns + column) * 6);
    }
  }
  return { points, triangles };
}

/** What a picture is drawn with: its layer's mesh or, while that has no triangle, a fine grid over `area`. */
function pictureMesh(mesh: Mesh | null, area: Rect): PictureMesh {
  const triangles = mesh && meshTriangles(mesh);
  if (mesh && triangles?.length) return { points: toCoordinates(mesh.nodes), triangles };
  const grid = grids.get(area) ?? gridOver(area);
  grids.set(area, grid);
  return grid;
}

export const paintMesh: MeshPainter = (surface, { paint, placement, opacity }) => {
  if (paint?.kind === 'picture') {
    const { points, triangles } = pictureMesh(paint.mesh, paint.area);
    const { picture, area } = paint;
    // The picture is stretched over its area, which matters for one that was shrunk.
    const [across, down] = [picture.width / area.width, picture.height / area.height];
    const inPicture = points.map((value, at) => (at % 2 ? (value - area.y) * down : (value - area.x) * across));
    drawTriangles(surface, picture, inPicture, placePoints(points, placement), triangles, opacity);
  } else if (paint?.kind === 'wireframe') {
    drawWireframe(surface, placePoints(toCoordinates(paint.mesh.nodes), placement), meshTriangles(paint.mesh), opacity);
  }
};
