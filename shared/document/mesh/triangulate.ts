import { type Coordinates, comparePoints, sortPoints, toCoordinates } from '../../geometry/coordinates.ts';
import { constrainedDelaunay, type Triangulation } from '../../geometry/delaunay.ts';
import { breadthFirst, twinsOf } from '../../geometry/halfEdges.ts';
import { turn } from '../../geometry/orientation.ts';
import { convexHull, findCrossing } from '../../geometry/outline.ts';
import type { Mesh, MeshGrid } from '../document.ts';

export interface Topology extends Triangulation {
  /** Why a stream could not hold these nodes, in words for the user. The triangles are then the best to be had. */
  fault: string | null;
}

/** Whole numbers of half pixels, the unit of the mesh syntax. */
export function toHalfPixels(pixels: Coordinates): Coordinates {
  return pixels.map((value) => Math.round(2 * value) + 0);
}

const topologies = new WeakMap<Mesh, Topology>();

export function meshTopology(mesh: Mesh): Topology {
  let topology = topologies.get(mesh);
  if (!topology) {
    topology = mesh.grid
      ? gridTopology(mesh.grid)
      : delaunayTopology(toHalfPixels(toCoordinates(mesh.nodes)), mesh.boundary);
    topologies.set(mesh, topology);
  }
  return topology;
}

/** Exactly the triangles that a decoder rebuilds; none for under three nodes, or for nodes on one line. */
export function meshTriangles(mesh: Mesh): Uint32Array {
  return meshTopology(mesh).triangles;
}

/** Counterclockwise on screen from the top-left node. */
export function meshOutline(mesh: Mesh): number[] {
  return meshTopology(mesh).outline;
}

/** Table 9 of the patent. */
export function gridTopology({ columns, rows, split }: MeshGrid): Topology {
  const triangles = new Uint32Array(6 * (columns - 1) * (rows - 1));
  for (let row = 0, at = 0; row < rows - 1; row++) {
    for (let column = 0; column < columns - 1; column++, at += 6) {
      const [topLeft, bottomLeft] = [row * columns + column, (row + 1) * columns + column];
      const [topRight, bottomRight] = [topLeft + 1, bottomLeft + 1];
      const falls = (split < 2 ? split : split + row + column) % 2 === 0;
      triangles.set(
        falls
          ? [topLeft, topRight, bottomRight, topLeft, bottomRight, bottomLeft]
          : [topLeft, topRight, bottomLeft, topRight, bottomRight, bottomLeft],
        at,
      );
    }
  }
  const side = (length: number, from: number, step: number): number[] =>
    Array.from({ length: length - 1 }, (_, index) => from + index * step);
  return {
    triangles: breadthFirst(triangles, twinsOf(triangles, columns * rows), 0),
    outline: [
      ...side(rows, 0, columns),
      ...side(columns, (rows - 1) * columns, 1),
      ...side(rows, rows * columns - 1, -columns),
      ...side(columns, columns - 1, -1),
    ],
    fault: null,
  };
}

/** `nodes` are in half pixels. Never throws, so that an editor can show a mesh in any state. */
export function delaunayTopology(nodes: Coordinates, boundary: readonly number[] | null): Topology {
  const count = nodes.length / 2;
  const place = (node: number): string => `(${nodes[2 * node] / 2}, ${nodes[2 * node + 1] / 2})`;
  let fault: string | null = null;

  // The triangulation sees each position once, and in sorted order.
  const distinct: number[] = [];
  const ranks = new Uint32Array(count);
  for (const node of sortPoints(nodes)) {
    const before = distinct.at(-1);
    if (before === undefined || comparePoints(nodes, before, node) !== 0) distinct.push(node);
    else fault ??= `nodes ${before} and ${node} are duplicates: both lie at ${place(node)} on the half-pixel grid`;
    ranks[node] = distinct.length - 1;
  }
  const points = new Float64Array(2 * distinct.length);
  for (let node = 0; node < count; node++) {
    points[2 * ranks[node]] = nodes[2 * node];
    points[2 * ranks[node] + 1] = nodes[2 * node + 1];
  }
  const sorted = distinct.map((_, rank) => rank);
  if (sorted.every((point) => point < 2 || turn(points, 0, 1, point) === 0)) {
    fault ??= count < 3 ? `a mesh needs at least 3 nodes, and this has ${count}` : 'all the nodes lie on one line';
    return { triangles: new Uint32Array(), outline: distinct, fault };
  }

  const boundaryFault = boundary && outlineFault(nodes, boundary);
  const corners = boundary && !boundaryFault ? boundary.map((node) => ranks[node]) : convexHull(points, sorted);
  const inside = constrainedDelaunay(points, corners);
  const { triangles } = inside;
  const used = new Uint8Array(count);
  for (let at = 0; at < triangles.length; at++) {
    triangles[at] = distinct[triangles[at]];
    used[triangles[at]] = 1;
  }
  const stray = used.indexOf(0);
  fault ??= boundaryFault ?? (stray < 0 ? null : `node ${stray} at ${place(stray)} lies outside the outline`);
  return { triangles, outline: inside.outline.map((point) => distinct[point]), fault };
}

function outlineFault(nodes: Coordinates, boundary: readonly number[]): string | null {
  if (boundary.length < 3) return `an outline needs at least 3 nodes, and this has ${boundary.length}`;
  const seen = new Set<number>();
  for (const node of boundary) {
    if (nodes[2 * node] === undefined) return `the outline names node ${node}, but the last is ${nodes.length / 2 - 1}`;
    if (seen.has(node)) return `the outline passes through node ${node} twice`;
    seen.add(node);
  }
  const side = (start: number): string => `from node ${boundary[start]} to ${boundary[(start + 1) % boundary.length]}`;
  const crossing = findCrossing(nodes, boundary);
  return crossing && `the outline crosses itself: the side ${side(crossing[0])} meets the side ${side(crossing[1])}`;
}
