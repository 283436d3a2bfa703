import type { Mesh } from '../document/document.ts';
import { meshOutline, meshTriangles } from '../document/mesh/triangulate.ts';
import { toCoordinates } from '../geometry/coordinates.ts';
import { norm, type Rect } from '../geometry/vector.ts';
import type { DrawItem } from '../runtime/drawList.ts';
import type { MeshCutter, Triangles } from './batch.ts';
import { Skin } from './skin.ts';

/** The mitre of a sharp corner reaches no farther than this, in pixels. */
const LONGEST_MITRE = 1.5;

/**
 * A layer's own mesh as the GPU draws it. The outline is pulled in by half a pixel, and a fringe a pixel wide that
 * fades to nothing is put round it: that antialiases the cut, as the exact painter does, without multisampling.
 */
class CutMesh {
  readonly #skin: Skin;
  readonly #outline: number[];
  /** For each node of the outline, the other two corners of a triangle that has it, in their order. */
  readonly #neighbours: number[][];
  readonly #rest: Float64Array;
  readonly #triangles: Triangles;

  constructor(mesh: Mesh, area: Rect) {
    const inner = meshTriangles(mesh);
    const outline = meshOutline(mesh);
    const count = mesh.nodes.length;
    const points = toCoordinates(mesh.nodes);
    const cornerOf = new Map(Array.from(inner, (node, at) => [node, at]));
    this.#skin = new Skin(points);
    this.#outline = outline;
    this.#neighbours = outline.map((node) => {
      const at = cornerOf.get(node) ?? 0;
      return [1, 2].map((step) => inner[at - (at % 3) + ((at + step) % 3)]);
    });
    this.#rest = points.map((value, at) => (at % 2 ? (value - area.y) / area.height : (value - area.x) / area.width));

    const fringe = outline.flatMap((node, at) => {
      const next = (at + 1) % outline.length;
      return [node, count + at, count + next, node, count + next, outline[next]];
    });
    const places = new Float32Array(3 * (count + outline.length));
    for (let node = 0; node < count; node++) places.set([this.#rest[2 * node], this.#rest[2 * node + 1], 1], 3 * node);
    const indices = new Uint32Array(inner.length + fringe.length);
    indices.set(inner);
    indices.set(fringe, inner.length);
    this.#triangles = { positions: new Float64Array(2 * (count + outline.length)), places, indices };
  }

  fit(item: DrawItem): Triangles {
    const placed = this.#skin.place(item);
    const [outline, rest] = [this.#outline, this.#rest];
    const { positions, places } = this.#triangles;
    positions.set(placed);
    outline.forEach((node, at) => {
      const wayTo = (points: Float64Array, other: number): number[] => [
        points[2 * other] - points[2 * node],
        points[2 * other + 1] - points[2 * node + 1],
      ];
      const [[x1, y1], [x2, y2]] = this.#neighbours[at].map((other) => wayTo(placed, other));
      const [[u1, v1], [u2, v2]] = this.#neighbours[at].map((other) => wayTo(rest, other));
      const area = x1 * y2 - x2 * y1;

      // The outline runs counterclockwise at rest, and the other way where the pose shows its back.
      const facing = Math.sign(area * (u1 * v2 - u2 * v1));
      const [[backX, backY], [onX, onY]] = [outline.at(at - 1) as number, outline[(at + 1) % outline.length]]
        .map((other) => wayTo(placed, other))
        .map(([x, y]) => [x / (norm(x, y) || 1), y / (norm(x, y) || 1)]);
      const [normalX, normalY] = [facing * (backY - onY), facing * (onX - backX)];
      const length = norm(normalX, normalY) || 1;
      const reach = Math.min(1 / length, LONGEST_MITRE) / length;
      const [x, y] = [normalX * reach, normalY * reach];

      // The picture stays where it is: the places in it move as far as the triangle has them.
      const [toFirst, toSecond] = area ? [(x * y2 - y * x2) / area, (y * x1 - x * y1) / area] : [0, 0];
      const [u, v] = [toFirst * u1 + toSecond * u2, toFirst * v1 + toSecond * v2];
      const outer = placed.length / 2 + at;
      positions.set([placed[2 * node] - x, placed[2 * node + 1] - y], 2 * node);
      positions.set([placed[2 * node] + x, placed[2 * node + 1] + y], 2 * outer);
      places.set([rest[2 * node] - u, rest[2 * node + 1] - v], 3 * node);
      places.set([rest[2 * node] + u, rest[2 * node + 1] + v], 3 * outer);
    });
    return this.#triangles;
  }
}

export const cutMesh: MeshCutter = (mesh, area) => (meshTriangles(mesh).length > 0 ? new CutMesh(mesh, area) : null);
