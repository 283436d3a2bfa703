import type { Mesh } from '../document/document.ts';
import { meshOutline, meshTriangles } from '../document/mesh/triangulate.ts';
import { type Coordinates, toCoordinates } from '../geometry/coordinates.ts';
import { norm, type Rect } from '../geometry/vector.ts';
import type { DrawItem } from '../runtime/drawList.ts';
import type { MeshCutter, Triangles } from './batch.ts';
import { Skin } from './skin.ts';

/** The mitre of a sharp corner reaches no farther than this, in pixels. */
const LONGEST_MITRE = 1.5;

/** A node of the outline, by the offsets of coordinates. */
interface RimNode {
  own: number;
  /** Its neighbours along the outline. */
  before: number;
  after: number;
  /** The other two corners of a triangle that has it, in their order. */
  first: number;
  second: number;
}

/**
 * A layer's own mesh as the GPU draws it. The outline is pulled in by half a pixel, and a fringe a pixel wide that
 * fades to nothing is put round it: that antialiases the cut, as the exact painter does, without multisampling.
 */
class CutMesh {
  readonly #skin: Skin;
  readonly #rim: RimNode[];
  readonly #rest: Float64Array;
  readonly #triangles: Triangles;

  constructor(mesh: Mesh, area: Rect) {
    const inner = meshTriangles(mesh);
    const outline = meshOutline(mesh);
    const count = mesh.nodes.length;
    const points = toCoordinates(mesh.nodes);
    const cornerOf = new Map(Array.from(inner, (node, at) => [node, at]));
    this.#skin = new Skin(points);
    this.#rim = outline.map((node, at) => {
      const corner = cornerOf.get(node) ?? 0;
      const [first, second] = [1, 2].map((step) => 2 * inner[corner - (corner % 3) + ((corner + step) % 3)]);
      const [before, after] = [outline.length - 1, 1].map((step) => 2 * outline[(at + step) % outline.length]);
      return { own: 2 * node, before, after, first, second };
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
    this.#triangles.positions.set(placed);
    for (let at = 0; at < this.#rim.length; at++) this.#fringe(placed, this.#rim[at], placed.length + 2 * at);
    return this.#triangles;
  }

  /** Places a node of the outline and its twin in the fringe. It runs for thousands in a frame, so it allocates nothing. */
  #fringe(placed: Coordinates, { own, before, after, first, second }: RimNode, outer: number): void {
    const rest = this.#rest;
    const x1 = placed[first] - placed[own];
    const y1 = placed[first + 1] - placed[own + 1];
    const x2 = placed[second] - placed[own];
    const y2 = placed[second + 1] - placed[own + 1];
    const u1 = rest[first] - rest[own];
    const v1 = rest[first + 1] - rest[own + 1];
    const u2 = rest[second] - rest[own];
    const v2 = rest[second + 1] - rest[own + 1];
    const area = x1 * y2 - x2 * y1;

    const backX = placed[before] - placed[own];
    const backY = placed[before + 1] - placed[own + 1];
    const onX = placed[after] - placed[own];
    const onY = placed[after + 1] - placed[own + 1];
    const back = norm(backX, backY) || 1;
    const on = norm(onX, onY) || 1;
    const normalX = backY / back - onY / on;
    const normalY = onX / on - backX / back;
    const length = norm(normalX, normalY) || 1;
    // The outline runs counterclockwise at rest, and the other way where the pose shows its back.
    const reach = (Math.sign(area * (u1 * v2 - u2 * v1)) * Math.min(1 / length, LONGEST_MITRE)) / length;
    const x = normalX * reach;
    const y = normalY * reach;

    // The picture stays where it is: the places in it move as far as the triangle has them.
    const toFirst = (x * y2 - y * x2) / (area || 1);
    const toSecond = (y * x1 - x * y1) / (area || 1);
    const u = toFirst * u1 + toSecond * u2;
    const v = toFirst * v1 + toSecond * v2;
    this.#put(own, placed[own] - x, placed[own + 1] - y, rest[own] - u, rest[own + 1] - v);
    this.#put(outer, placed[own] + x, placed[own + 1] + y, rest[own] + u, rest[own + 1] + v);
  }

  #put(offset: number, x: number, y: number, u: number, v: number): void {
    const { positions, places } = this.#triangles;
    positions[offset] = x;
    positions[offset + 1] = y;
    places[(3 * offset) / 2] = u;
    places[(3 * offset) / 2 + 1] = v;
  }
}

export const cutMesh: MeshCutter = (mesh, area) => (meshTriangles(mesh).length > 0 ? new CutMesh(mesh, area) : null);
