import type { Part } from '../../sequence.ts';
import { nextCorner, pairEdges, previousCorner } from './halfEdges.ts';

/**
 * Any triangles as a closed, oriented surface, which is what valence coding needs. They are cut apart wherever they
 * are not one: between parts, at non-manifold edges and vertices, and where the winding flips. Each border is then
 * capped by triangles round a dummy. A fan is a vertex of this surface, and a point may have several.
 */
export interface ClosedSurface {
  /** For each half-edge. Those of the given triangles come first, and those of the caps after them. */
  twins: Int32Array;
  /** For each corner. */
  fans: Int32Array;
  /** For each fan. */
  valences: number[];
  /** For each fan; −1 for a dummy. */
  points: number[];
}

function pairWithinParts(triangles: Uint32Array, parts: Part[]): Int32Array {
  const twins = new Int32Array(triangles.length);
  let start = 0;
  for (const { triangleCount } of parts) {
    const own = pairEdges(triangles.subarray(start, start + 3 * triangleCount));
    for (let edge = 0; edge < own.length; edge++) twins[start + edge] = own[edge] < 0 ? -1 : start + own[edge];
    start += own.length;
  }
  return twins;
}

/** The cap of the border edge a → b is the triangle b, a, dummy. */
function capBorders(open: Int32Array): Int32Array {
  const borders: number[] = [];
  for (let edge = 0; edge < open.length; edge++) if (open[edge] < 0) borders.push(edge);
  const twins = new Int32Array(open.length + 3 * borders.length);
  twins.set(open);
  const pair = (one: number, other: number): void => {
    twins[one] = other;
    twins[other] = one;
  };
  for (const [cap, edge] of borders.entries()) pair(edge, open.length + 3 * cap);
  for (const edge of borders) {
    let following = nextCorner(edge);
    while (open[following] >= 0) following = nextCorner(open[following]);
    pair(previousCorner(twins[edge]), nextCorner(twins[following]));
  }
  return twins;
}

export function closeSurface(triangles: Uint32Array, parts: Part[]): ClosedSurface {
  const twins = capBorders(pairWithinParts(triangles, parts));
  const fans = new Int32Array(twins.length).fill(-1);
  const valences: number[] = [];
  const points: number[] = [];
  for (let first = 0; first < twins.length; first++) {
    if (fans[first] >= 0) continue;
    let valence = 0;
    for (let corner = first; fans[corner] < 0; corner = nextCorner(twins[corner])) {
      fans[corner] = valences.length;
      valence++;
    }
    valences.push(valence);
    points.push(first < triangles.length ? triangles[first] : -1);
  }
  return { twins, fans, valences, points };
}
