import { parseObj } from '../../shared/sequence3d/files/obj.ts';
import { triangulate } from '../../shared/sequence3d/files/polygons.ts';
import {
  eachMesh,
  type Mesh3,
  type MeshSequence,
  sequenceOf,
  type Topology,
} from '../../shared/sequence3d/sequence.ts';

/** Two triangles for each cell of a grid whose nodes `node` numbers. */
function gridTriangles(columns: number, rows: number, node: (column: number, row: number) => number) {
  const triangles: number[] = [];
  for (let row = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++) {
      const [a, b, c, d] = [node(column, row), node(column + 1, row), node(column + 1, row + 1), node(column, row + 1)];
      triangles.push(a, b, c, a, c, d);
    }
  }
  return Uint32Array.from(triangles);
}

function plainTopology(vertexCount: number, triangles: Uint32Array): Topology {
  return {
    vertexCount,
    triangles,
    parts: [{ name: '', triangleCount: triangles.length / 3 }],
    uvs: null,
    colors: null,
  };
}

function moving(topology: Topology, frameCount: number, place: (vertex: number, frame: number) => number[]) {
  const frames = Array.from({ length: frameCount }, (_, frame) =>
    Float64Array.from(Array.from({ length: topology.vertexCount }, (_, vertex) => place(vertex, frame)).flat()),
  );
  return sequenceOf(topology, frames, 30);
}

/** A unit square of `side` × `side` vertices, with a wave running away from its still left edge. */
export function wavingSheet(frameCount = 12, side = 8) {
  const triangles = gridTriangles(side - 1, side - 1, (column, row) => row * side + column);
  return moving(plainTopology(side * side, triangles), frameCount, (vertex, frame) => {
    const [x, y] = [(vertex % side) / (side - 1), Math.floor(vertex / side) / (side - 1)];
    return [x, y, 0.15 * x * Math.sin(5 * x + 2 * y - 0.3 * frame)];
  });
}

/** A closed torus that sways and swells, with UV seams, colours and two parts. */
export function paintedRing(frameCount = 12, around = 12, across = 6) {
  const triangles = gridTriangles(around, across, (column, row) => (row % across) * around + (column % around));
  const pairs = Array.from({ length: (around + 1) * (across + 1) }, (_, pair) => [
    (pair % (around + 1)) / around,
    Math.floor(pair / (around + 1)) / across,
  ]);
  const topology: Topology = {
    vertexCount: around * across,
    triangles,
    parts: ['top', 'dessous é 絵'].map((name) => ({ name, triangleCount: around * across })),
    uvs: {
      values: Float32Array.from(pairs.flat()),
      corners: gridTriangles(around, across, (column, row) => row * (around + 1) + column),
    },
    colors: Uint8Array.from({ length: 3 * around * across }, (_, at) => (37 * at) % 256),
  };
  return moving(topology, frameCount, (vertex, frame) => {
    const turn = (2 * Math.PI * (vertex % around)) / around;
    const twist = (2 * Math.PI * Math.floor(vertex / around)) / across;
    const radius = 1 + (0.3 + 0.05 * Math.sin(0.4 * frame)) * Math.cos(twist);
    const sway = 0.2 * Math.sin(2 * turn + 0.25 * frame);
    return [radius * Math.cos(turn) + 0.02 * frame, radius * Math.sin(turn), 0.3 * Math.sin(twist) + sway];
  });
}

/** Three faces on one edge, a bow tie, a degenerate face, a repeated face, an island and an unused vertex. */
export function awkwardMesh(frameCount = 5) {
  const triangles = Uint32Array.of(0, 1, 2, 1, 0, 3, 0, 1, 4, 2, 5, 6, 5, 5, 6, 0, 1, 2, 7, 8, 9);
  return moving(plainTopology(11, triangles), frameCount, (vertex, frame) =>
    [1, 2, 3].map((axis) => Math.sin(vertex * vertex * axis + axis) + 0.05 * Math.sin(0.5 * frame + vertex + axis)),
  );
}

export function meshesOf(sequence: MeshSequence): Mesh3[] {
  return [...eachMesh(sequence)];
}

/** x, y, z of each corner in turn, which is the same however the vertices are numbered or split. */
export function cornerPositions({ topology, positions }: Mesh3) {
  return [...topology.triangles].flatMap((vertex) => [...positions.subarray(3 * vertex, 3 * vertex + 3)]);
}

export function largestDifference(a: ArrayLike<number>, b: ArrayLike<number>) {
  if (a.length !== b.length) return Infinity;
  return Array.from(a).reduce((most, value, at) => Math.max(most, Math.abs(value - b[at])), 0);
}

export function readObj(bytes: Uint8Array): Mesh3 {
  return triangulate(parseObj(bytes));
}
