import type { BitReader } from '../../bits/bitReader.ts';
import type { BitWriter } from '../../bits/bitWriter.ts';
import type { Mesh, MeshGrid } from '../../document/document.ts';
import { delaunayTopology, gridTopology } from '../../document/mesh/triangulate.ts';
import { gridNodes } from '../../document/mesh/uniform.ts';
import { InputError, StreamError } from '../../errors.ts';
import type { Coordinates } from '../../geometry/coordinates.ts';
import { codingOrder, serpentineOrder } from './nodeOrder.ts';
import { type Prediction, predictAcross, predictAlong } from './prediction.ts';
import type { Method } from './sequence.ts';
import { limits, meshTypes } from './syntax.ts';
import { readNodeDelta, writeNodeDelta } from './vlc.ts';

/* MeshGeometry, Table 5. Nodes are in half pixels. */

/** Works out how an intra mesh's vectors are predicted. */
export type Predictor = (method: Method) => Prediction;

interface Geometry extends Omit<Mesh, 'nodes'> {
  nodes: Coordinates;
  predictor: Predictor;
}

function place(nodes: Coordinates, node: number): string {
  return `(${nodes[2 * node] / 2}, ${nodes[2 * node + 1] / 2})`;
}

function gridPredictor(grid: MeshGrid): Predictor {
  const { columns, rows } = grid;
  return (method) =>
    method === 1
      ? predictAlong(serpentineOrder(columns, rows))
      : predictAcross(gridTopology(grid).triangles, columns * rows);
}

function delaunayPredictor(order: number[], triangles: Uint32Array): Predictor {
  return (method) => (method === 1 ? predictAlong(order) : predictAcross(triangles, order.length));
}

/** Why the nodes cannot be coded as this uniform mesh, or null. */
export function gridFault(nodes: Coordinates, { columns, rows }: MeshGrid): string | null {
  if (Math.min(columns, rows) < 2 || Math.max(columns, rows) > limits.gridNodes) {
    return `the grid has ${columns} by ${rows} nodes, and the limit is 2 to ${limits.gridNodes} each way`;
  }
  if (nodes.length !== 2 * columns * rows) {
    return `a grid of ${columns} by ${rows} needs ${columns * rows} nodes, but there are ${nodes.length / 2}`;
  }
  if (nodes[0] !== 0 || nodes[1] !== 0) return `node 0 lies at ${place(nodes, 0)}, but a uniform mesh starts at (0, 0)`;
  const [width, height] = [nodes[2], nodes[2 * columns + 1]];
  if (Math.min(width, height) < 1 || Math.max(width, height) > limits.gridCell) {
    const size = `${width / 2} by ${height / 2} px`;
    return `nodes 1 and ${columns} make the grid's rectangles ${size}, and the limit is 0.5 to ${limits.gridCell / 2} px`;
  }
  const regular = gridNodes(columns, rows, { width, height });
  const stray = regular.findIndex((value, at) => value !== nodes[at]) >> 1;
  return stray < 0
    ? null
    : `node ${stray} lies at ${place(nodes, stray)}, but the grid puts it at ${place(regular, stray)}`;
}

export function writeUniformMesh(writer: BitWriter, nodes: Coordinates, grid: MeshGrid): Predictor {
  const fault = gridFault(nodes, grid);
  if (fault) throw new InputError(fault);
  writer.unsigned(meshTypes.uniform, 2);
  writer.unsigned(grid.columns, 10);
  writer.unsigned(grid.rows, 10);
  writer.unsigned(nodes[2], 8);
  writer.unsigned(nodes[2 * grid.columns + 1], 8);
  writer.unsigned(grid.split, 2);
  return gridPredictor(grid);
}

export function writeDelaunayMesh(writer: BitWriter, nodes: Coordinates, boundary: number[] | null): Predictor {
  const count = nodes.length / 2;
  if (count > limits.nodes) throw new InputError(`the mesh has ${count} nodes, and the limit is ${limits.nodes}`);
  const { triangles, outline, fault } = delaunayTopology(nodes, boundary);
  if (fault) throw new InputError(fault);
  if (outline.length > limits.boundaryNodes) {
    throw new InputError(`the outline has ${outline.length} nodes, and the limit is ${limits.boundaryNodes}`);
  }
  const [first] = outline;
  const [x, y] = nodes.subarray(2 * first);
  if (Math.min(x, y) < 0 || Math.max(x, y) > limits.firstNode) {
    const limit = `the limit for it is 0 to ${limits.firstNode / 2} px`;
    throw new InputError(`node ${first}, the top-left one, lies at ${place(nodes, first)}, and ${limit}`);
  }

  writer.unsigned(meshTypes.delaunay, 2);
  writer.unsigned(count, 16);
  writer.unsigned(outline.length, 10);
  writer.unsigned(x, 10);
  writer.unsigned(y, 10);
  const order = codingOrder(nodes, outline);
  for (let step = 1; step < count; step++) {
    for (let axis = 0; axis < 2; axis++) {
      const delta = nodes[2 * order[step] + axis] - nodes[2 * order[step - 1] + axis];
      if (Math.abs(delta) > limits.nodeDelta) {
        const gap = `${Math.abs(delta) / 2} px in ${'xy'[axis]} from node ${order[step - 1]}, which is coded before it`;
        throw new InputError(`node ${order[step]} lies ${gap}, and the limit is ${limits.nodeDelta / 2} px`);
      }
      writeNodeDelta(writer, delta);
    }
  }
  return delaunayPredictor(order, triangles);
}

function readAtLeast(reader: BitReader, name: string, bits: number, least: number): number {
  const value = reader.unsigned(name, bits);
  if (value < least)
    throw new StreamError(`the value is ${value}, but must be ${least} or more`, name, reader.position - bits);
  return value;
}

function readUniformMesh(reader: BitReader): Geometry {
  const columns = readAtLeast(reader, 'nr_of_mesh_nodes_hori', 10, 2);
  const rows = readAtLeast(reader, 'nr_of_mesh_nodes_verti', 10, 2);
  const width = readAtLeast(reader, 'mesh_rect_size_hori', 8, 1);
  const height = readAtLeast(reader, 'mesh_rect_size_verti', 8, 1);
  const grid = { columns, rows, split: reader.unsigned('triangle_split_code', 2) as MeshGrid['split'] };
  return { nodes: gridNodes(columns, rows, { width, height }), boundary: null, grid, predictor: gridPredictor(grid) };
}

function readDelaunayMesh(reader: BitReader, layer: number): Geometry {
  const start = reader.position;
  const count = readAtLeast(reader, 'nr_of_mesh_nodes', 16, 3);
  const boundaryCount = readAtLeast(reader, 'nr_of_boundary_nodes', 10, 3);
  if (boundaryCount > count) {
    const cause = `${boundaryCount} boundary nodes are more than the mesh's ${count}`;
    throw new StreamError(cause, 'nr_of_boundary_nodes', reader.position - 10);
  }
  const nodes = new Float64Array(2 * count);
  for (let node = 0; node < count; node++) {
    reader.log?.about({ kind: 'node', layer, index: node });
    reader.log?.open('node', reader.position, node);
    if (node === 0) {
      nodes[0] = reader.unsigned('node0_x', 10);
      nodes[1] = reader.unsigned('node0_y', 10);
    } else {
      nodes[2 * node] = nodes[2 * node - 2] + readNodeDelta(reader, 'delta_x_len_vlc', 'delta_x');
      nodes[2 * node + 1] = nodes[2 * node - 1] + readNodeDelta(reader, 'delta_y_len_vlc', 'delta_y');
    }
    reader.log?.close();
  }
  const order: number[] = [];
  for (let node = 0; node < count; node++) order.push(node);
  const boundary = order.slice(0, boundaryCount);
  const { triangles, fault } = delaunayTopology(nodes, boundary);
  if (fault) throw new StreamError(fault, 'MeshGeometry', start);
  return { nodes, boundary, grid: null, predictor: delaunayPredictor(order, triangles) };
}

/** `layer` is the mesh's number, for the log. */
export function readGeometry(reader: BitReader, layer: number): Geometry {
  const type = reader.unsigned('mesh_type_code', 2);
  if (type === meshTypes.uniform) return readUniformMesh(reader);
  if (type === meshTypes.delaunay) return readDelaunayMesh(reader, layer);
  throw new StreamError(`mesh type ${type} is reserved`, 'mesh_type_code', reader.position - 2);
}
