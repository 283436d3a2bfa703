import type { Mesh3 } from '../sequence.ts';
import { meansBy } from './net.ts';

/** Triangles over points, without a mesh's attributes. */
export interface Faces {
  points: Float64Array;
  triangles: Uint32Array;
}

/** Joins vertices that coincide, and sorts them by position, so that their order in the file does not matter. */
export function weld({ positions, topology }: Mesh3): { points: number[]; pointOf: Int32Array } {
  const pointOf = new Int32Array(topology.vertexCount).fill(-1);
  for (const vertex of topology.triangles) pointOf[vertex] = 0;
  const compare = (a: number, b: number): number =>
    positions[3 * a] - positions[3 * b] ||
    positions[3 * a + 1] - positions[3 * b + 1] ||
    positions[3 * a + 2] - positions[3 * b + 2];
  const used = Array.from(pointOf.keys()).filter((vertex) => pointOf[vertex] === 0);
  const points: number[] = [];
  used.sort(compare).forEach((vertex, rank) => {
    if (rank === 0 || compare(vertex, used[rank - 1]) !== 0) {
      points.push(positions[3 * vertex], positions[3 * vertex + 1], positions[3 * vertex + 2]);
    }
    pointOf[vertex] = points.length / 3 - 1;
  });
  return { points, pointOf };
}

/** For each of `count` points, a representative of all that `pairs` connect it to. */
export function connectedParts(count: number, pairs: ArrayLike<number>): Int32Array {
  const parents = new Int32Array(count).map((_, point) => point);
  const rootOf = (start: number): number => {
    let point = start;
    while (parents[point] !== point) point = parents[point] = parents[parents[point]];
    return point;
  };
  for (let at = 0; at < pairs.length; at += 2) parents[rootOf(pairs[at])] = rootOf(pairs[at + 1]);
  return parents.map((_, point) => rootOf(point));
}

/** Closes each hole with a fan around the middle of its rim. */
export function capped(mesh: Mesh3): Faces {
  const { points, pointOf } = weld(mesh);
  const count = points.length / 3;
  const triangles = mesh.topology.triangles.map((vertex) => pointOf[vertex]);
  const open = new Set<number>();
  triangles.forEach((a, at) => {
    const b = triangles[at % 3 === 2 ? at - 2 : at + 1];
    const edge = Math.min(a, b) * count + Math.max(a, b);
    if (!open.delete(edge)) open.add(edge);
  });
  const rims = [...open].flatMap((edge) => [Math.floor(edge / count), edge % count]);
  const holeOf = connectedParts(count, rims);
  const fans = rims.flatMap((point, at) => (at % 2 === 0 ? [point] : [point, count + holeOf[point]]));
  return {
    points: Float64Array.from([...points, ...meansBy(Float64Array.from(points), holeOf, count)]),
    triangles: Uint32Array.from([...triangles, ...fans]),
  };
}
