import FlatQueue from 'flatqueue';
import type { Mesh } from '../../document/document.ts';
import { meshTriangles } from '../../document/mesh/triangulate.ts';
import { clamp, distance } from '../../geometry/vector.ts';

const known = new WeakMap<Mesh, number[][]>();

/** For each node, those that share an edge with it. */
export function neighboursOf(mesh: Mesh): number[][] {
  let neighbours = known.get(mesh);
  if (!neighbours) {
    const sets = mesh.nodes.map(() => new Set<number>());
    meshTriangles(mesh).forEach((node, at, triangles) => {
      const next = triangles[at % 3 === 2 ? at - 2 : at + 1];
      sets[node].add(next);
      sets[next].add(node);
    });
    neighbours = sets.map((set) => [...set]);
    known.set(mesh, neighbours);
  }
  return neighbours;
}

/** 1 at the middle, and easing to 0 at `radius`. */
export function falloff(away: number, radius: number): number {
  const nearness = clamp(1 - away / radius, 0, 1);
  return nearness * nearness * (3 - 2 * nearness);
}

/** A soft selection. It spreads along the mesh's edges, and so not across a gap. */
export function softShares(mesh: Mesh, selected: readonly number[], radius: number): number[] {
  const neighbours = neighboursOf(mesh);
  const ways = mesh.nodes.map(() => radius);
  const queue = new FlatQueue<number>();
  for (const node of selected) {
    ways[node] = 0;
    queue.push(node, 0);
  }
  for (let node = queue.pop(); node !== undefined; node = queue.pop()) {
    for (const next of neighbours[node]) {
      const way = ways[node] + distance(mesh.nodes[node], mesh.nodes[next]);
      if (way >= ways[next]) continue;
      ways[next] = way;
      queue.push(next, way);
    }
  }
  return ways.map((way) => falloff(way, radius));
}
