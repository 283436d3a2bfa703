/* Half-edge 3t + k runs from corner k of triangle t to its next corner. Its twin runs back, in the neighbour. */

export const noTwin = -1;

export function nextEdge(edge: number): number {
  return edge % 3 === 2 ? edge - 2 : edge + 1;
}

export function previousEdge(edge: number): number {
  return edge % 3 === 0 ? edge + 2 : edge - 1;
}

/** The half-edges that leave node n are `edges[starts[n]]` up to `edges[starts[n + 1]]`. */
export interface Fans {
  starts: Uint32Array;
  edges: Uint32Array;
}

export function fansOf(triangles: Uint32Array, nodeCount: number): Fans {
  const starts = new Uint32Array(nodeCount + 1);
  for (const node of triangles) starts[node]++;
  for (let node = 1; node <= nodeCount; node++) starts[node] += starts[node - 1];
  const edges = new Uint32Array(triangles.length);
  for (let edge = 0; edge < triangles.length; edge++) edges[--starts[triangles[edge]]] = edge;
  return { starts, edges };
}

/** The triangles must all run the same way round. */
export function twinsOf(triangles: Uint32Array, nodeCount: number): Int32Array {
  const { starts, edges } = fansOf(triangles, nodeCount);
  const twins = new Int32Array(triangles.length).fill(noTwin);
  for (let edge = 0; edge < triangles.length; edge++) {
    const end = triangles[nextEdge(edge)];
    for (let at = starts[end]; at < starts[end + 1]; at++) {
      if (triangles[nextEdge(edges[at])] === triangles[edge]) twins[edge] = edges[at];
    }
  }
  return twins;
}

/**
 * The triangles that can be reached from `firstEdge`, in the breadth-first order of Method II.
 * Each is listed from its base edge, through which it was entered, and the right neighbour comes before the left.
 *
 *              apex
 *       left  ╱    ╲  right
 *            ╱      ╲
 *      second ◄────── first
 */
export function breadthFirst(triangles: Uint32Array, twins: Int32Array, firstEdge: number): Uint32Array {
  const queued = new Uint8Array(triangles.length / 3);
  const queue = new Uint32Array(queued.length);
  let queueLength = 0;
  const enter = (base: number): void => {
    if (base === noTwin || queued[Math.floor(base / 3)]) return;
    queued[Math.floor(base / 3)] = 1;
    queue[queueLength++] = base;
  };
  const ordered = new Uint32Array(triangles.length);
  enter(firstEdge);
  for (let head = 0; head < queueLength; head++) {
    const base = queue[head];
    ordered[3 * head] = triangles[base];
    ordered[3 * head + 1] = triangles[nextEdge(base)];
    ordered[3 * head + 2] = triangles[previousEdge(base)];
    enter(twins[previousEdge(base)]);
    enter(twins[nextEdge(base)]);
  }
  return ordered.slice(0, 3 * queueLength);
}
