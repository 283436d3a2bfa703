import type { ClosedSurface } from './closedSurface.ts';
import { nextCorner, previousCorner } from './halfEdges.ts';

export const DUMMY = -1;
export const NEW_POINT = -2;

/** What the traversal finds at a corner: a fan that it has not met, or a node of the front. */
export interface Finding {
  /** −1 for a new fan. */
  node: number;
  /** For a node: how many of its free edges lie between the corner and the edge to the next node. */
  freeAhead: number;
  valence: number;
  /** In the order of coding, or `DUMMY` or `NEW_POINT`. */
  point: number;
}

/** The encoder's side of the traversal: it follows the front over the real surface, and says what lies ahead. */
export class Tracker {
  /** The source's corner for each coded corner, and its point for each coded point. */
  readonly corners: number[] = [];
  readonly points: number[] = [];

  readonly #surface: ClosedSurface;
  readonly #realCorners: number;
  readonly #codedPoints: Int32Array;
  readonly #metFans: Uint8Array;
  readonly #conquered: Uint8Array;
  /** Each node's half-edge towards the next node, which lies in a triangle yet to be conquered; and the reverse. */
  readonly #gates: number[] = [];
  readonly #nodes: Int32Array;
  #seed = 0;

  constructor(surface: ClosedSurface, triangleCount: number, pointCount: number) {
    this.#surface = surface;
    this.#realCorners = 3 * triangleCount;
    this.#codedPoints = new Int32Array(pointCount).fill(NEW_POINT);
    this.#metFans = new Uint8Array(surface.valences.length);
    this.#conquered = new Uint8Array(surface.twins.length);
    this.#nodes = new Int32Array(surface.twins.length);
  }

  /** A corner of the first triangle that no traversal has reached. */
  seed(): number {
    while (this.#conquered[this.#seed]) this.#seed += 3;
    return this.#seed;
  }

  gate(node: number): number {
    return this.#gates[node];
  }

  find(corner: number): Finding {
    const { twins, fans, valences, points } = this.#surface;
    const fan = fans[corner];
    if (this.#metFans[fan]) {
      let freeAhead = 0;
      let edge = nextCorner(twins[corner]);
      for (; !this.#conquered[twins[edge]]; edge = nextCorner(twins[edge])) freeAhead++;
      return { node: this.#nodes[edge], freeAhead, valence: 0, point: DUMMY };
    }
    this.#metFans[fan] = 1;
    const point = points[fan] < 0 ? DUMMY : this.#codedPoints[points[fan]];
    if (point === NEW_POINT) this.#codedPoints[points[fan]] = this.points.push(points[fan]) - 1;
    return { node: -1, freeAhead: 0, valence: valences[fan], point };
  }

  /** Takes the triangle that begins at `corner`. */
  conquer(corner: number): void {
    const corners = [corner, nextCorner(corner), previousCorner(corner)];
    for (const own of corners) this.#conquered[own] = 1;
    if (corner < this.#realCorners) this.corners.push(...corners);
  }

  /** The front now leaves `node` along the far side of `edge`. */
  leave(node: number, edge: number): void {
    this.#gates[node] = this.#surface.twins[edge];
    this.#nodes[this.#gates[node]] = node;
  }
}
