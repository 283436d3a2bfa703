import { findEqualRows } from '../../../../../shared/sequence3d/files/equalRows.ts';
import { shareUvs } from '../../../../../shared/sequence3d/files/polygons.ts';
import type { Topology } from '../../../../../shared/sequence3d/sequence.ts';

/** A part as glTF needs it: with vertices of its own, each with one UV. */
export interface Span {
  name: string;
  firstVertex: number;
  vertexCount: number;
  firstCorner: number;
  cornerCount: number;
}

export interface Layout {
  spans: Span[];
  /** The vertex of the topology that each one of the file copies. */
  sources: Uint32Array;
  /** Counted from the first vertex of their span. */
  indices: Uint32Array;
  /** v points down. */
  uvs: Float32Array | null;
}

/** Within a part the vertices keep their order, with the copies for seams last. Unused ones join the first part. */
export function layOut(topology: Topology): Layout {
  const { vertexCount, triangles, parts } = topology;
  const uvs = topology.uvs && shareUvs(topology.uvs);
  const used = new Uint8Array(vertexCount);
  for (const vertex of triangles) used[vertex] = 1;
  let unused = [...used.keys()].filter((vertex) => !used[vertex]);

  const spans: Span[] = [];
  const sources: number[] = [];
  const pairs: number[] = [];
  const indices = new Uint32Array(triangles.length);
  const lastSpanOf = new Int32Array(vertexCount).fill(-1);
  let firstCorner = 0;
  for (const { name, triangleCount } of parts.filter((part) => part.triangleCount > 0)) {
    const cornerCount = 3 * triangleCount;
    const rows = new Uint32Array(2 * (cornerCount + unused.length));
    for (let row = 0; row < rows.length / 2; row++) {
      rows[2 * row] = row < cornerCount ? triangles[firstCorner + row] : unused[row - cornerCount];
      rows[2 * row + 1] = uvs && row < cornerCount ? uvs.corners[firstCorner + row] : 0;
    }
    const { firsts, classes } = findEqualRows(rows, 2);
    const ranks = firsts.map((row) => {
      const vertex = rows[2 * row];
      const isCopy = lastSpanOf[vertex] === spans.length;
      lastSpanOf[vertex] = spans.length;
      return isCopy ? vertexCount + vertex : vertex;
    });
    const places = new Uint32Array(firsts.length);
    const firstVertex = sources.length;
    for (const found of Array.from(firsts.keys()).sort((a, b) => ranks[a] - ranks[b])) {
      places[found] = sources.length - firstVertex;
      sources.push(rows[2 * firsts[found]]);
      pairs.push(rows[2 * firsts[found] + 1]);
    }
    for (let corner = 0; corner < cornerCount; corner++) indices[firstCorner + corner] = places[classes[corner]];
    spans.push({ name, firstVertex, vertexCount: firsts.length, firstCorner, cornerCount });
    firstCorner += cornerCount;
    unused = [];
  }
  const flipped =
    uvs &&
    new Float32Array(2 * pairs.length).map((_, at) =>
      at % 2 === 0 ? uvs.values[2 * pairs[at >> 1]] : 1 - uvs.values[2 * pairs[at >> 1] + 1],
    );
  return { spans, sources: Uint32Array.from(sources), indices, uvs: flipped };
}
