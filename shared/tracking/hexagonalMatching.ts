import type { Coordinates } from '../geometry/coordinates.ts';
import { nextEdge, previousEdge } from '../geometry/halfEdges.ts';
import { turn } from '../geometry/orientation.ts';
import { clamp } from '../geometry/vector.ts';
import { type Luma, sample } from './luma.ts';
import type { FlipGuard, MeshGraph } from './meshGraph.ts';
import { NormalEquations } from './normalEquations.ts';

/** A triangle is compared at no more than about half the square of this many points. */
const mostSteps = 12;
/** A point that is this many grey levels wrong counts half. */
const tolerance = 3;
/** The pull towards what the gradient search found, as a squared slope. */
const stiffness = 10;
const passes = 2;

/** For each step count, points spread evenly over a triangle: three barycentric weights each, alike under rotation. */
const lattices = Array.from({ length: mostSteps + 1 }, (_, steps) => {
  const weights: number[] = [];
  for (let a = 0; a < steps; a++) {
    for (let b = 0; a + b < steps; b++)
      weights.push(...[a, b, steps - 1 - a - b].map((part) => (part + 1 / 3) / steps));
  }
  return Float64Array.from(weights);
});

/** Compares the triangles around each node, under their affine warps, with how they looked in one earlier frame. */
export class HexagonalMatcher {
  readonly #graph: MeshGraph;
  /** By triangle: its lattice, and the brightness at each point of it. */
  readonly #lattices: Float64Array[];
  readonly #looks: Float32Array[];
  readonly #equations = new NormalEquations();
  /** By how many grey levels the light has risen since. */
  #brightening = 0;

  constructor(graph: MeshGraph, luma: Luma, nodes: Coordinates) {
    this.#graph = graph;
    this.#lattices = Array.from({ length: graph.triangles.length / 3 }, (_, triangle) => {
      const [a, b, c] = graph.triangles.subarray(3 * triangle);
      return lattices[clamp(Math.ceil(Math.sqrt(Math.abs(turn(nodes, a, b, c)))), 1, mostSteps)];
    });
    this.#looks = this.#look(luma, nodes);
  }

  #look(luma: Luma, nodes: Coordinates): Float32Array[] {
    const { triangles } = this.#graph;
    return this.#lattices.map((lattice, triangle) => {
      const [a, b, c] = [2 * triangles[3 * triangle], 2 * triangles[3 * triangle + 1], 2 * triangles[3 * triangle + 2]];
      const look = new Float32Array(lattice.length / 3);
      for (let at = 0; at < lattice.length; at += 3) {
        const x = lattice[at] * nodes[a] + lattice[at + 1] * nodes[b] + lattice[at + 2] * nodes[c];
        const y = lattice[at] * nodes[a + 1] + lattice[at + 1] * nodes[b + 1] + lattice[at + 2] * nodes[c + 1];
        look[at / 3] = sample(luma, x, y);
      }
      return look;
    });
  }

  /** The median over the triangles that are wholly in view, so that a passing object does not count. */
  #measureBrightening(luma: Luma, nodes: Coordinates): number {
    const rises = this.#look(luma, nodes)
      .map(
        (look, triangle) => look.reduce((sum, value, at) => sum + value - this.#looks[triangle][at], 0) / look.length,
      )
      .filter((rise) => !Number.isNaN(rise))
      .sort((a, b) => a - b);
    return rises[rises.length >> 1] ?? 0;
  }

  /** Moves one node at a time while its hexagon matches better. Returns the error that is left, in grey levels. */
  refine(luma: Luma, nodes: Coordinates, guard: FlipGuard): number {
    this.#brightening = this.#measureBrightening(luma, nodes);
    const found = nodes.slice();
    const errors = new Float64Array(nodes.length / 2);
    for (let pass = 0; pass < passes; pass++) {
      for (let node = 0; node < errors.length; node++) {
        const [x, y] = [nodes[2 * node], nodes[2 * node + 1]];
        errors[node] = this.#measure(luma, nodes, node, found);
        if (Number.isNaN(errors[node])) continue;
        const step = this.#equations.solve(1);
        if (Math.abs(step.x) + Math.abs(step.y) < 0.01) continue;
        nodes[2 * node] += step.x;
        nodes[2 * node + 1] += step.y;
        if (!guard.allows(nodes, node) || !(this.#measure(luma, nodes, node, found) < errors[node]))
          nodes.set([x, y], 2 * node);
      }
    }
    const seen = errors.filter((error) => !Number.isNaN(error));
    return seen.reduce((sum, error) => sum + error, 0) / seen.length;
  }

  /** The mean absolute error of a node's hexagon, NaN if it is out of view. Sets up the equations of a better place. */
  #measure(luma: Luma, nodes: Coordinates, node: number, found: Coordinates): number {
    const { triangles, fans } = this.#graph;
    const { width, height, data } = luma;
    const equations = this.#equations;
    const points = fans[node].reduce((sum, edge) => sum + this.#looks[Math.floor(edge / 3)].length, 0);
    equations.start(
      (stiffness * points) / 6,
      found[2 * node] - nodes[2 * node],
      found[2 * node + 1] - nodes[2 * node + 1],
    );
    let error = 0;
    let count = 0;
    for (const edge of fans[node]) {
      const lattice = this.#lattices[Math.floor(edge / 3)];
      const look = this.#looks[Math.floor(edge / 3)];
      const own = edge % 3;
      const next = (own + 1) % 3;
      const b = 2 * triangles[nextEdge(edge)];
      const c = 2 * triangles[previousEdge(edge)];
      const [baseX, baseY] = [nodes[c] - 0.5, nodes[c + 1] - 0.5];
      const [ownX, ownY] = [nodes[2 * node] - nodes[c], nodes[2 * node + 1] - nodes[c + 1]];
      const [nextX, nextY] = [nodes[b] - nodes[c], nodes[b + 1] - nodes[c + 1]];
      for (let point = 0; point < look.length; point++) {
        const share = lattice[3 * point + own];
        const u = baseX + share * ownX + lattice[3 * point + next] * nextX;
        const v = baseY + share * ownY + lattice[3 * point + next] * nextY;
        if (!(u >= 0 && v >= 0 && u < width - 1 && v < height - 1) || Number.isNaN(look[point])) continue;
        // The bilinear sample again, written out because its slopes come from the same four pixels.
        const across = u - (u | 0);
        const down = v - (v | 0);
        const at = (v | 0) * width + (u | 0);
        const upperSlope = data[at + 1] - data[at];
        const lowerSlope = data[at + width + 1] - data[at + width];
        const upper = data[at] + across * upperSlope;
        const slopeY = data[at + width] + across * lowerSlope - upper;
        const residual = upper + down * slopeY - look[point] - this.#brightening;
        const slopeX = upperSlope + down * (lowerSlope - upperSlope);
        equations.add(tolerance / (tolerance + Math.abs(residual)), share * slopeX, share * slopeY, residual);
        error += Math.abs(residual);
        count++;
      }
    }
    return error / count;
  }
}
