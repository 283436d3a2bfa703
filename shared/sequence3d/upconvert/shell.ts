import type { Mesh3 } from '../sequence.ts';
import { linkPairs, type Net } from './net.ts';
import { PointTree } from './pointTree.ts';
import { connectedParts, weld } from './repair.ts';
import { type Cloud, measureSurface, type Surface, surfaceOf } from './surface.ts';

/** A mesh made fit for tracking: seams welded, long triangles split, loose parts tied on, and in no file's order. */
export interface Shell extends Net, Surface {
  /** The point that each vertex of the mesh follows. */
  pointOf: Int32Array;
}

/** In sizes. */
const LONGEST_EDGE = 0.022;
const LOOSE_REACH = 0.03;
/** Bounds what splitting may add, whatever spikes and slivers a frame has. */
const MOST_POINTS_ADDED = 60_000;

/** Halves longest edges, in rounds, adding to `points`. Both triangles on an edge come to share its midpoint. */
function subdivide(points: number[], triangles: Uint32Array, longest: number): Uint32Array {
  const span = points.length / 3 + MOST_POINTS_ADDED;
  const midpoints = new Map<number, number>();
  const edge = (a: number, b: number): number =>
    (points[3 * a] - points[3 * b]) ** 2 +
    (points[3 * a + 1] - points[3 * b + 1]) ** 2 +
    (points[3 * a + 2] - points[3 * b + 2]) ** 2;
  const waiting = Array.from(triangles);
  const done: number[] = [];
  for (let at = 0; at < waiting.length; at += 3) {
    let first = 0;
    let most = 0;
    for (let side = 0; side < 3; side++) {
      const squared = edge(waiting[at + side], waiting[at + ((side + 1) % 3)]);
      if (squared <= most) continue;
      first = side;
      most = squared;
    }
    const a = waiting[at + first];
    const b = waiting[at + ((first + 1) % 3)];
    const c = waiting[at + ((first + 2) % 3)];
    if (most <= longest ** 2 || points.length / 3 >= span) {
      done.push(a, b, c);
      continue;
    }
    const key = Math.min(a, b) * span + Math.max(a, b);
    const middle = midpoints.get(key) ?? points.length / 3;
    if (!midpoints.has(key)) {
      midpoints.set(key, middle);
      for (let axis = 0; axis < 3; axis++) points.push((points[3 * a + axis] + points[3 * b + axis]) / 2);
    }
    waiting.push(a, middle, c, middle, b, c);
  }
  return new Uint32Array(done);
}

/** Links from loose parts, such as hair or the islands of a cracked mesh, to whatever other part they touch. */
function looseLinks(cloud: Cloud, edges: Int32Array, reach: number): number[] {
  const count = cloud.points.length / 3;
  const parts = connectedParts(count, edges);
  const sizes = new Int32Array(count);
  for (const part of parts) sizes[part]++;
  const largest = sizes.reduce((best, size, part) => (size > sizes[best] ? part : best), 0);
  if (sizes[largest] === count) return [];
  const pairs: number[] = [];
  const tree = new PointTree(cloud, 0);
  parts.forEach((part, point) => {
    const other = part === largest ? -1 : tree.nearest(cloud, point, reach, (found) => parts[found] !== part);
    if (other >= 0) pairs.push(point, other);
  });
  return pairs;
}

export function shellOf(mesh: Mesh3): Shell {
  const vertices = surfaceOf(mesh);
  const { points, pointOf } = weld(mesh);
  const welded = mesh.topology.triangles.map((vertex) => pointOf[vertex]);
  const triangles = subdivide(points, welded, LONGEST_EDGE * vertices.size);
  const surface = measureSurface(new Float64Array(points), triangles);
  const edges = new Int32Array(2 * triangles.length);
  for (let at = 0; at < triangles.length; at++) {
    edges[2 * at] = triangles[at];
    edges[2 * at + 1] = triangles[at % 3 === 2 ? at - 2 : at + 1];
  }
  const loose = looseLinks(surface, edges, LOOSE_REACH * surface.size);
  const pairs = new Int32Array(edges.length + loose.length);
  pairs.set(edges);
  pairs.set(loose, edges.length);
  if (pointOf.includes(-1)) {
    const tree = new PointTree(surface, 0);
    pointOf.forEach((point, vertex) => {
      if (point < 0) pointOf[vertex] = Math.max(0, tree.nearest(vertices, vertex));
    });
  }
  const count = points.length / 3;
  return { ...surface, ...linkPairs(count, pairs), count, pointOf };
}
