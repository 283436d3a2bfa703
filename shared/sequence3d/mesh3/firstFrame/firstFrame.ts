import type { TextureCoordinates, Topology } from '../../sequence.ts';
import { NumberModel } from '../entropy/numberModel.ts';
import type { SymbolCoder } from '../entropy/symbolCoder.ts';
import { type Coordinates, limits } from '../format.ts';
import type { Contents } from '../header.ts';
import { closeSurface } from './closedSurface.ts';
import { type Connectivity, codeConnectivity } from './connectivity.ts';
import { pairEdges } from './halfEdges.ts';
import { codeOrder, restoreOrder, scatter } from './order.ts';
import { type Corners, codeByParallelograms } from './parallelogram.ts';
import { codeSeams } from './seams.ts';
import { Tracker } from './tracker.ts';
import { labelEqual } from './weld.ts';

/** UVs are whole multiples of 1/UV_UNIT: an eighth of a texel at 8K. */
const UV_UNIT = 2 ** 16;
export const LARGEST_UV = 2 ** 20;

/** What the encoder starts from. */
export interface Source {
  topology: Topology;
  /** The result of `weld`. */
  leaders: Uint32Array;
  /** For each of the topology's vertices, not rounded. */
  coordinates: Coordinates;
}

export interface FirstFrame {
  /** The user's mesh, and the point of each of its vertices. */
  topology: Topology;
  pointOfVertex: Uint32Array;
  /** Over points, in the order of coding. */
  triangles: Uint32Array;
  first: Coordinates;
  /** From an encoder only: a source vertex for each point, and the one for each vertex. */
  sourceOfPoint: Uint32Array;
  sourceOfVertex: Uint32Array;
}

/** `corners` and `points` give the source's corner and vertex for each coded corner and point. */
interface Traced extends Connectivity {
  corners: Uint32Array;
  points: Uint32Array;
}

function trace(coder: SymbolCoder, { triangleCount, parts, vertexCount }: Contents, source?: Source): Traced {
  if (!source)
    return { ...codeConnectivity(coder, triangleCount), corners: new Uint32Array(), points: new Uint32Array() };
  const { topology, leaders } = source;
  const welded = topology.triangles.map((vertex) => leaders[vertex]);
  const tracker = new Tracker(closeSurface(welded, parts), triangleCount, vertexCount);
  const connectivity = codeConnectivity(coder, triangleCount, tracker);
  const used = new Set(tracker.points);
  const unused = leaders.filter((leader) => !used.has(leader));
  return {
    ...connectivity,
    corners: Uint32Array.from(tracker.corners),
    points: Uint32Array.from([...tracker.points, ...unused]),
  };
}

/** Splits points into the vertices that were welded. Those of unused points come last. */
function codeVertices(
  coder: SymbolCoder,
  { vertexCount, pointCount }: Contents,
  traced: Traced,
  surface: Corners,
  labels?: Uint32Array,
): Pick<FirstFrame, 'triangles' | 'pointOfVertex' | 'sourceOfVertex'> {
  if (vertexCount === pointCount) {
    const pointOfVertex = new Uint32Array(vertexCount).map((_, vertex) => vertex);
    return { triangles: traced.triangles, pointOfVertex, sourceOfVertex: traced.points };
  }
  const { items, firstCorners } = codeSeams(coder, 'vertexSeams', surface, labels);
  if (firstCorners.length - traced.usedPoints !== vertexCount - pointCount) {
    throw coder.fault('the seams do not give as many vertices as declared', 'vertexSeams');
  }
  const pointOfVertex = new Uint32Array(vertexCount).map((_, vertex) =>
    vertex < firstCorners.length ? traced.triangles[firstCorners[vertex]] : vertex - vertexCount + pointCount,
  );
  const sourceOfVertex = labels
    ? pointOfVertex.map((point, vertex) =>
        point < traced.usedPoints ? labels[firstCorners[vertex]] : traced.points[point],
      )
    : traced.points;
  return { triangles: items, pointOfVertex, sourceOfVertex };
}

function codeUvs(
  coder: SymbolCoder,
  surface: Corners,
  corners: Uint32Array,
  source?: TextureCoordinates | null,
): TextureCoordinates {
  const unitsAt = (corner: number, axis: number): number =>
    source ? Math.round(UV_UNIT * source.values[2 * source.corners[corners[corner]] + axis]) : 0;
  const labels = source ? new Uint32Array(corners.length) : undefined;
  const compare = (a: number, b: number): number =>
    surface.items[a] - surface.items[b] || unitsAt(a, 0) - unitsAt(b, 0) || unitsAt(a, 1) - unitsAt(b, 1);
  if (labels) labelEqual(Array.from(corners.keys()), compare, labels);
  const { items, firstCorners } = codeSeams(coder, 'uvSeams', surface, labels);
  const units = new Float64Array(2 * firstCorners.length).map((_, at) => unitsAt(firstCorners[at >> 1], at & 1));
  codeByParallelograms(coder, 'uvs', { items, twins: surface.twins }, units, 2, LARGEST_UV * UV_UNIT);
  return { values: Float32Array.from(units, (value) => value / UV_UNIT), corners: items };
}

/** Each channel's change from the vertex before, less the change in the channel before. An encoder reads `colors`. */
function codeColors(coder: SymbolCoder, colors: Uint8Array): Uint8Array {
  const models = [new NumberModel(), new NumberModel(), new NumberModel()];
  for (let at = 0, change = 0; at < colors.length; at++) {
    const before = at < 3 ? 0 : colors[at - 3];
    const predicted = before + (at % 3 === 0 ? 0 : change);
    colors[at] = predicted + models[at % 3].following(coder, ((colors[at] - predicted) << 24) >> 24);
    change = colors[at] - before;
  }
  coder.field('colors');
  return colors;
}

/** The syntax of all that follows the header, for both directions. Only an encoder has a `source`. */
export function codeFirstFrame(
  coder: SymbolCoder,
  contents: Contents,
  keepOrder: boolean,
  source?: Source,
): FirstFrame {
  const { vertexCount, pointCount, parts } = contents;
  const traced = trace(coder, contents, source);
  if (traced.usedPoints > pointCount) throw coder.fault('there are more points than declared', 'connectivity');
  const surface = { items: traced.triangles, twins: pairEdges(traced.triangles) };

  const unit = contents.halves ? 2 : 1;
  const units = new Float64Array(3 * pointCount);
  for (let at = 0; source && at < units.length; at++) {
    units[at] = Math.round(unit * source.coordinates[3 * traced.points[Math.floor(at / 3)] + (at % 3)]);
  }
  codeByParallelograms(coder, 'geometry', surface, units, 3, unit * limits.reach);

  const labels = source && traced.corners.map((corner) => source.topology.triangles[corner]);
  const { triangles, pointOfVertex, sourceOfVertex } = codeVertices(coder, contents, traced, surface, labels);
  const uvs = contents.hasUvs ? codeUvs(coder, surface, traced.corners, source?.topology.uvs) : null;
  const colorAt = (_: number, at: number): number =>
    source?.topology.colors?.[3 * sourceOfVertex[Math.floor(at / 3)] + (at % 3)] ?? 0;
  const colors = contents.hasColors ? codeColors(coder, new Uint8Array(3 * vertexCount).map(colorAt)) : null;

  const topology = { vertexCount, triangles, parts, uvs, colors };
  const coded = {
    triangles: traced.triangles,
    first: units.map((value) => value / unit),
    sourceOfPoint: traced.points,
  };
  if (!keepOrder) return { ...coded, topology, pointOfVertex, sourceOfVertex };
  const order = codeOrder(coder, topology, source && { vertices: sourceOfVertex, corners: traced.corners });
  return {
    ...coded,
    topology: restoreOrder(topology, order),
    pointOfVertex: scatter(pointOfVertex, order.vertices),
    sourceOfVertex: scatter(sourceOfVertex, order.vertices),
  };
}
