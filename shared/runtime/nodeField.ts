import type { Mesh } from '../document/document.ts';
import { meshOutline, meshTriangles } from '../document/mesh/triangulate.ts';
import { clamp, type Point, type Rect } from '../geometry/vector.ts';
import type { NodeVisitor } from './deformation.ts';
import { boundsAround } from './layerBounds.ts';

/** Barycentric weights down to this count as inside, so that no point slips between two triangles. */
const ON_EDGE = -1e-9;

/** Spreads what a mesh's nodes have over the whole plane, without a jump anywhere. */
export class NodeField {
  static readonly #byMesh = new WeakMap<Mesh, NodeField>();

  readonly #nodes: Point[];
  readonly #triangles: Uint32Array;
  readonly #outline: number[];
  readonly #outlineWeights: Float64Array;
  readonly #bounds: Rect;
  readonly #side: number;
  /** For each cell of a square grid over the bounds: where the triangles that may touch it begin. */
  readonly #cells: number[][];

  static of(mesh: Mesh): NodeField {
    const field = NodeField.#byMesh.get(mesh) ?? new NodeField(mesh);
    NodeField.#byMesh.set(mesh, field);
    return field;
  }

  private constructor(mesh: Mesh) {
    this.#nodes = mesh.nodes;
    this.#triangles = meshTriangles(mesh);
    this.#outline = this.#triangles.length > 0 ? meshOutline(mesh) : mesh.nodes.map((_, node) => node);
    this.#outlineWeights = new Float64Array(this.#outline.length);
    this.#bounds = boundsAround(mesh.nodes);
    this.#side = Math.ceil(Math.sqrt(mesh.nodes.length + 1));
    this.#cells = Array.from({ length: this.#side ** 2 }, () => []);
    for (let at = 0; at < this.#triangles.length; at += 3) {
      const { x, y, width, height } = boundsAround([0, 1, 2].map((corner) => mesh.nodes[this.#triangles[at + corner]]));
      for (let row = this.#row(y); row <= this.#row(y + height); row++) {
        for (let column = this.#column(x); column <= this.#column(x + width); column++) {
          this.#cells[row * this.#side + column].push(at);
        }
      }
    }
  }

  /** Gives the nodes that have a say at a point of the rest pose. Their weights add up to 1. */
  weigh(x: number, y: number, visit: NodeVisitor): void {
    for (const at of this.#cells[this.#row(y) * this.#side + this.#column(x)]) {
      const first = this.#triangles[at];
      const second = this.#triangles[at + 1];
      const third = this.#triangles[at + 2];
      const a = this.#nodes[first];
      const b = this.#nodes[second];
      const c = this.#nodes[third];
      const area = (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
      const toB = ((x - a.x) * (c.y - a.y) - (y - a.y) * (c.x - a.x)) / area;
      const toC = ((b.x - a.x) * (y - a.y) - (b.y - a.y) * (x - a.x)) / area;
      const toA = 1 - toB - toC;
      if (!(toA >= ON_EDGE && toB >= ON_EDGE && toC >= ON_EDGE)) continue;
      visit(first, toA);
      visit(second, toB);
      visit(third, toC);
      return;
    }
    this.#weighOutline(x, y, visit);
  }

  /** Every side has a say by its nearness: the nearest side alone would jump in the middle of a bay. */
  #weighOutline(x: number, y: number, visit: NodeVisitor): void {
    const outline = this.#outline;
    const weights = this.#outlineWeights.fill(0);
    let total = 0;
    for (let side = 0; side < outline.length; side++) {
      const next = (side + 1) % outline.length;
      const from = this.#nodes[outline[side]];
      const dx = this.#nodes[outline[next]].x - from.x;
      const dy = this.#nodes[outline[next]].y - from.y;
      const t = clamp(((x - from.x) * dx + (y - from.y) * dy) / (dx * dx + dy * dy || 1), 0, 1);
      const weight = 1 / ((from.x + dx * t - x) ** 2 + (from.y + dy * t - y) ** 2 + 1e-12) ** 2;
      weights[side] += weight * (1 - t);
      weights[next] += weight * t;
      total += weight;
    }
    for (let at = 0; at < outline.length; at++) visit(outline[at], weights[at] / total);
  }

  #column(x: number): number {
    return clamp(Math.floor(((x - this.#bounds.x) / (this.#bounds.width || 1)) * this.#side), 0, this.#side - 1);
  }

  #row(y: number): number {
    return clamp(Math.floor(((y - this.#bounds.y) / (this.#bounds.height || 1)) * this.#side), 0, this.#side - 1);
  }
}
