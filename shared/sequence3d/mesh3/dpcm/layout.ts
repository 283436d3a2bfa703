import type { Topology } from '../../sequence.ts';

/** The paper's node: the vertices of one part. It holds the places from the end of the node before up to `end`. */
interface Node {
  name: string;
  end: number;
}

/** The order in which a frame is coded. A vertex's position in it is its place. */
export interface Layout {
  nodes: Node[];
  /** The vertex at each place. */
  vertices: Uint32Array;
  /**
   * For each place, three earlier ones or −1: two that share a triangle with it, and the one across their edge.
   * Where no parallelogram exists, only the first may be set, to the latest earlier neighbour.
   */
  predictors: Int32Array;
}

export function layoutOf({ vertexCount, triangles, parts }: Topology): Layout {
  // A vertex belongs to the first part that uses it, and an unused one to the last.
  const names = parts.length > 0 ? parts.map(({ name }) => name) : [''];
  const owners = new Uint32Array(vertexCount).fill(names.length - 1);
  let corner = 0;
  parts.forEach(({ triangleCount }, part) => {
    for (const end = corner + 3 * triangleCount; corner < end; corner++) {
      owners[triangles[corner]] = Math.min(owners[triangles[corner]], part);
    }
  });

  const { starts, members: vertices } = groupBy(owners, names.length);
  const places = new Uint32Array(vertexCount);
  vertices.forEach((vertex, place) => {
    places[vertex] = place;
  });
  return {
    nodes: names.map((name, part) => ({ name, end: starts[part + 1] })),
    vertices,
    predictors: findPredictors(
      triangles.map((vertex) => places[vertex]),
      vertexCount,
    ),
  };
}

/** A counting sort: the indices with key k are `members` from `starts[k]` up to `starts[k + 1]`, in rising order. */
function groupBy(keys: Uint32Array, keyCount: number): { starts: Uint32Array; members: Uint32Array } {
  const starts = new Uint32Array(keyCount + 1);
  for (const key of keys) starts[key + 1]++;
  for (let key = 0; key < keyCount; key++) starts[key + 1] += starts[key];
  const next = starts.slice();
  const members = new Uint32Array(keys.length);
  keys.forEach((key, index) => {
    members[next[key]++] = index;
  });
  return { starts, members };
}

/** Of a place's parallelograms, takes the one that reaches back least, as it most often lies within one slice. */
function findPredictors(triangles: Uint32Array, count: number): Int32Array {
  const predictors = new Int32Array(3 * count).fill(-1);
  const reach = new Int32Array(count).fill(-1);
  const { starts, members: corners } = groupBy(triangles, count);
  const after = (corner: number): number => triangles[corner % 3 === 2 ? corner - 2 : corner + 1];
  const before = (corner: number): number => triangles[corner % 3 === 0 ? corner + 2 : corner - 1];
  // While the corners at `a` are in hand, the least third corner of the triangles with the edge from a to each b.
  const across = new Int32Array(count).fill(count);

  for (let a = 0; a < count; a++) {
    const around = corners.subarray(starts[a], starts[a + 1]);
    for (const corner of around) across[after(corner)] = Math.min(across[after(corner)], before(corner));
    for (const corner of around) {
      const place = after(corner);
      const b = before(corner);
      const c = across[b];
      if (Math.max(a, b, c) >= place || Math.min(a, b, c) <= reach[place]) continue;
      reach[place] = Math.min(a, b, c);
      predictors.set([a, b, c], 3 * place);
    }
    for (const corner of around) across[after(corner)] = count;
  }

  for (let corner = 0; corner < triangles.length; corner++) {
    const place = triangles[corner];
    if (reach[place] >= 0) continue;
    for (const neighbour of [after(corner), before(corner)]) {
      if (neighbour < place) predictors[3 * place] = Math.max(predictors[3 * place], neighbour);
    }
  }
  return predictors;
}
