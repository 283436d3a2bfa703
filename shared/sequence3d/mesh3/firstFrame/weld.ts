import type { Positions } from '../../sequence.ts';

/** Gives each of `items` the lowest of those that `compare` finds equal to it. `items` must ascend. */
export function labelEqual(items: number[], compare: (a: number, b: number) => number, labels: Uint32Array): void {
  const sorted = items.toSorted(compare);
  const leaders = sorted.slice();
  for (let at = 1; at < sorted.length; at++)
    if (compare(sorted[at - 1], sorted[at]) === 0) leaders[at] = leaders[at - 1];
  for (let at = 0; at < sorted.length; at++) labels[sorted[at]] = leaders[at];
}

/**
 * For each vertex, the leader of those that coincide with it in every frame. Meshes from glTF are cut at each seam, or
 * into single triangles, which would leave nothing to predict from. Frames are read only while any still coincide.
 * A vertex that no triangle uses stays alone.
 */
export function weld(vertexCount: number, triangles: Uint32Array, frames: Iterable<Positions>): Uint32Array {
  const isUsed = new Uint8Array(vertexCount);
  for (const vertex of triangles) isUsed[vertex] = 1;
  const leaders = new Uint32Array(vertexCount).map((_, vertex) => (isUsed[vertex] ? triangles[0] : vertex));
  let followers = Array.from(leaders.keys()).filter((vertex) => leaders[vertex] !== vertex);
  for (const at of frames) {
    const apart = (a: number, b: number): number =>
      at[3 * a] - at[3 * b] || at[3 * a + 1] - at[3 * b + 1] || at[3 * a + 2] - at[3 * b + 2];
    const strays = followers.filter((vertex) => apart(vertex, leaders[vertex]) !== 0);
    labelEqual(strays, (a, b) => leaders[a] - leaders[b] || apart(a, b), leaders);
    followers = followers.filter((vertex) => leaders[vertex] !== vertex);
    if (followers.length === 0) break;
  }
  return leaders;
}
