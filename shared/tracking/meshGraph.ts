import type { Mesh } from '../document/document.ts';
import { meshTriangles } from '../document/mesh/triangulate.ts';
import { type Coordinates, toCoordinates } from '../geometry/coordinates.ts';
import { fansOf, nextEdge, previousEdge } from '../geometry/halfEdges.ts';
import { turn } from '../geometry/orientation.ts';

/** Tracking may shrink a triangle to this share of its area at rest. */
const leastArea = 0.15;

/** What surrounds each node of a mesh. */
export interface MeshGraph {
  triangles: Uint32Array;
  /** By node: the half-edges that leave it, one for each triangle of its hexagon. */
  fans: Uint32Array[];
  neighbours: number[][];
  rest: Coordinates;
}

export function meshGraph(mesh: Mesh): MeshGraph {
  const triangles = meshTriangles(mesh);
  const { starts, edges } = fansOf(triangles, mesh.nodes.length);
  const fans = mesh.nodes.map((_, node) => edges.subarray(starts[node], starts[node + 1]));
  const neighbours = fans.map((fan) => [
    ...new Set([...fan].flatMap((edge) => [triangles[nextEdge(edge)], triangles[previousEdge(edge)]])),
  ]);
  return { triangles, fans, neighbours, rest: toCoordinates(mesh.nodes) };
}

/** Keeps the triangles of one tracking step from flipping or collapsing. */
export class FlipGuard {
  readonly #graph: MeshGraph;
  readonly #before: Coordinates;
  /** Twice the least area of each triangle. One that the user has squeezed further may stay so. */
  readonly #floors: Float64Array;

  constructor(graph: MeshGraph, before: Coordinates) {
    this.#graph = graph;
    this.#before = before;
    this.#floors = new Float64Array(graph.triangles.length / 3).map(
      (_, triangle) => Math.min(this.#area(before, triangle), leastArea * this.#area(graph.rest, triangle)) - 1e-6,
    );
  }

  #area(nodes: Coordinates, triangle: number): number {
    const { triangles } = this.#graph;
    return turn(nodes, triangles[3 * triangle], triangles[3 * triangle + 1], triangles[3 * triangle + 2]);
  }

  #isSound(nodes: Coordinates, triangle: number): boolean {
    return this.#area(nodes, triangle) >= this.#floors[triangle];
  }

  allows(nodes: Coordinates, node: number): boolean {
    return this.#graph.fans[node].every((edge) => this.#isSound(nodes, Math.floor(edge / 3)));
  }

  /**
   * Draws the vectors of each unsound triangle towards their mean: a triangle that only shifts is sound.
   * Should that not settle, the whole mesh is drawn towards its mean in the same way.
   */
  untangle(nodes: Coordinates): void {
    const { triangles, fans } = this.#graph;
    for (let round = 0, settled = false; !settled; round++) {
      settled = true;
      for (let triangle = 0; triangle < this.#floors.length; triangle++) {
        if (this.#isSound(nodes, triangle)) continue;
        settled = false;
        if (round < 200) this.#stiffen(nodes, [...triangles.subarray(3 * triangle, 3 * triangle + 3)], round / 200);
      }
      if (!settled && round >= 200) this.#stiffen(nodes, [...fans.keys()], (round - 200) / 20);
    }
  }

  /** `force` runs from 0, a gentle pull, to 1, which leaves only the shared shift. */
  #stiffen(nodes: Coordinates, group: readonly number[], force: number): void {
    const pull = Math.min(1, 0.25 + force);
    for (let axis = 0; axis < 2; axis++) {
      const mean =
        group.reduce((sum, node) => sum + nodes[2 * node + axis] - this.#before[2 * node + axis], 0) / group.length;
      for (const node of group) {
        const at = 2 * node + axis;
        nodes[at] += pull * (this.#before[at] + mean - nodes[at]);
      }
    }
  }
}
