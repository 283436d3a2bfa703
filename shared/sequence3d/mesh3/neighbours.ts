import type { Topology } from '../sequence.ts';
import { nextCorner, previousCorner } from './firstFrame/halfEdges.ts';

/** A list for each vertex: that of v is `items[starts[v]]` up to `items[starts[v + 1]]`. */
export interface Lists {
  starts: Int32Array;
  items: Int32Array;
}

/** The vertices that share an edge with each, in the order in which the triangles name them. */
export function neighboursOf({ vertexCount, triangles }: Topology): Lists {
  const ends = new Int32Array(vertexCount + 1);
  for (let corner = 0; corner < triangles.length; corner++) ends[triangles[corner] + 1] += 2;
  for (let vertex = 0; vertex < vertexCount; vertex++) ends[vertex + 1] += ends[vertex];
  const items = new Int32Array(2 * triangles.length);
  for (let corner = 0; corner < triangles.length; corner++) {
    items[ends[triangles[corner]]++] = triangles[nextCorner(corner)];
    items[ends[triangles[corner]]++] = triangles[previousCorner(corner)];
  }
  const starts = new Int32Array(vertexCount + 1);
  const listedFor = new Int32Array(vertexCount).fill(-1);
  for (let vertex = 0, read = 0, written = 0; vertex < vertexCount; vertex++) {
    listedFor[vertex] = vertex;
    for (; read < ends[vertex]; read++) {
      if (listedFor[items[read]] === vertex) continue;
      listedFor[items[read]] = vertex;
      items[written++] = items[read];
    }
    starts[vertex + 1] = written;
  }
  return { starts, items: items.slice(0, starts[vertexCount]) };
}
