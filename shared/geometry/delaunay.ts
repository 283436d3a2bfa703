import Delaunator from 'delaunator';
import { incircle } from 'robust-predicates';
import { boundsOf, type Coordinates, comparePoints } from './coordinates.ts';
import { breadthFirst, nextEdge, noTwin, previousEdge } from './halfEdges.ts';
import { turn } from './orientation.ts';
import { outlineArea, segmentsCross } from './outline.ts';

export interface Triangulation {
  /** Clockwise on screen, in the order of `breadthFirst` from the top-left point. */
  triangles: Uint32Array;
  /** Counterclockwise on screen from the top-left point, with every point that lies on a side. */
  outline: number[];
}

/** Triangles under repair, inside one big triangle whose three corners follow the real points. */
interface Sheet {
  points: Coordinates;
  triangles: Uint32Array;
  twins: Int32Array;
  /** A half-edge that leaves each point. */
  leaving: Uint32Array;
}

/**
 * The constrained Delaunay triangles inside a simple outline. The points are distinct and have whole coordinates.
 * The result depends on their positions alone, never on their order.
 */
export function constrainedDelaunay(points: Coordinates, outline: readonly number[]): Triangulation {
  const sheet = enclose(points);
  const corners = outlineArea(points, outline) > 0 ? outline : outline.toReversed();
  const clockwise: number[] = [];
  corners.forEach((corner, index) => {
    const end = corners[(index + 1) % corners.length];
    for (let from = corner; from !== end; from = forceEdge(sheet, from, end)) clockwise.push(from);
  });

  const sides = clockwise.map((from, index) => findEdge(sheet, from, clockwise[(index + 1) % clockwise.length]));
  for (const side of sides) {
    sheet.twins[sheet.twins[side]] = noTwin;
    sheet.twins[side] = noTwin;
  }
  restoreDelaunay(sheet);

  const first = topLeft(points, clockwise);
  const second = clockwise[(first + 1) % clockwise.length];
  const { triangles, twins } = sheet;
  let firstEdge = triangles.indexOf(clockwise[first]);
  while (triangles[nextEdge(firstEdge)] !== second) firstEdge = triangles.indexOf(clockwise[first], firstEdge + 1);
  return {
    triangles: breadthFirst(triangles, twins, firstEdge),
    outline: clockwise.map((_, step) => clockwise[(first + clockwise.length - step) % clockwise.length]),
  };
}

/** The position in `outline` of the point with the least x + y, then the least y. */
function topLeft(points: Coordinates, outline: readonly number[]): number {
  let best = 0;
  outline.forEach((point, index) => {
    const rise = points[2 * point + 1] - points[2 * outline[best] + 1];
    if ((points[2 * point] - points[2 * outline[best]] + rise || rise) < 0) best = index;
  });
  return best;
}

/** With the big triangle around them, no real point lies on the hull, so each has a closed fan. */
function enclose(real: Coordinates): Sheet {
  const { x, y, width, height } = boundsOf([real]);
  const [middleX, middleY, reach] = [x + Math.round(width / 2), y + Math.round(height / 2), 3 * (width + height)];
  const points = new Float64Array(real.length + 6);
  points.set(real);
  points.set(
    [middleX - reach, middleY + reach, middleX + reach, middleY + reach, middleX, middleY - reach],
    real.length,
  );
  // Delaunator winds counterclockwise on screen, so it is given the mirror image.
  const { triangles, halfedges } = new Delaunator(points.map((value, at) => (at % 2 === 0 ? value : -value)));
  const leaving = new Uint32Array(points.length / 2);
  for (let edge = 0; edge < triangles.length; edge++) leaving[triangles[edge]] = edge;
  return { points, triangles, twins: halfedges, leaving };
}

function findEdge({ triangles, twins, leaving }: Sheet, from: number, to: number): number {
  let edge = leaving[from];
  while (triangles[nextEdge(edge)] !== to) edge = twins[previousEdge(edge)];
  return edge;
}

function link(twins: Int32Array, edge: number, twin: number): void {
  twins[edge] = twin;
  if (twin !== noTwin) twins[twin] = edge;
}

/** Swaps the diagonal of the two triangles at `edge`. */
function flip({ triangles, twins, leaving }: Sheet, edge: number): void {
  const twin = twins[edge];
  const before = previousEdge(edge);
  const twinBefore = previousEdge(twin);
  const outer = twins[before];
  const twinOuter = twins[twinBefore];
  leaving[triangles[edge]] = nextEdge(twin);
  leaving[triangles[twin]] = nextEdge(edge);
  triangles[edge] = triangles[twinBefore];
  triangles[twin] = triangles[before];
  link(twins, edge, twinOuter);
  link(twins, twin, outer);
  link(twins, before, twinBefore);
}

/** Makes an edge from `from` towards `end` by Sloan's flips. Returns the first point on the way, where it stops. */
function forceEdge(sheet: Sheet, from: number, end: number): number {
  const { points, triangles, twins, leaving } = sheet;
  let edge = leaving[from];
  for (; ; edge = twins[previousEdge(edge)]) {
    const neighbour = triangles[nextEdge(edge)];
    const side = turn(points, from, end, neighbour);
    if (side === 0 && comparePoints(points, from, neighbour) * comparePoints(points, from, end) > 0) return neighbour;
    if (side < 0 && turn(points, from, end, triangles[previousEdge(edge)]) > 0) break;
  }

  const obstacles: [number, number][] = [];
  let reached = from;
  for (edge = nextEdge(edge); reached === from; ) {
    obstacles.push([triangles[edge], triangles[nextEdge(edge)]]);
    const beyond = twins[edge];
    const side = turn(points, from, end, triangles[previousEdge(beyond)]);
    if (side === 0) reached = triangles[previousEdge(beyond)];
    edge = side > 0 ? nextEdge(beyond) : previousEdge(beyond);
  }

  // The list grows while it is walked: an edge that cannot go yet has another turn.
  for (const [a, b] of obstacles) {
    const obstacle = findEdge(sheet, Math.min(a, b), Math.max(a, b));
    const [c, d] = [triangles[previousEdge(obstacle)], triangles[previousEdge(twins[obstacle])]];
    if (!segmentsCross(points, a, b, c, d)) {
      obstacles.push([a, b]);
      continue;
    }
    flip(sheet, obstacle);
    if (segmentsCross(points, from, reached, c, d)) obstacles.push([c, d]);
  }
  return reached;
}

/** Of four points on a circle, the one with the largest x, then y, is left off the diagonal. */
function mustFlip({ points, triangles, twins }: Sheet, edge: number): boolean {
  const a = triangles[edge];
  const b = triangles[nextEdge(edge)];
  const c = triangles[previousEdge(edge)];
  const d = triangles[previousEdge(twins[edge])];
  // biome-ignore format: a point to a pair
  const inside = incircle(
    points[2 * a], points[2 * a + 1], points[2 * b], points[2 * b + 1],
    points[2 * c], points[2 * c + 1], points[2 * d], points[2 * d + 1],
  );
  if (inside !== 0) return inside > 0;
  return comparePoints(points, larger(points, a, b), larger(points, c, d)) > 0;
}

function larger(points: Coordinates, a: number, b: number): number {
  return comparePoints(points, a, b) > 0 ? a : b;
}

/** Lawson's flips. The tie rule acts like a tiny lift of the larger point, so they end, and in one place. */
function restoreDelaunay(sheet: Sheet): void {
  const { twins } = sheet;
  const suspects: number[] = [];
  for (let next = 0; next < twins.length; next++) {
    if (twins[next] < next) continue;
    for (let edge: number | undefined = next; edge !== undefined; edge = suspects.pop()) {
      const twin = twins[edge];
      if (twin === noTwin || !mustFlip(sheet, edge)) continue;
      flip(sheet, edge);
      suspects.push(edge, nextEdge(edge), twin, nextEdge(twin));
    }
  }
}
