/* Corner c of a list of triangles also names the half-edge that leaves it, towards `nextCorner(c)`. */

export function nextCorner(corner: number): number {
  return corner % 3 === 2 ? corner - 2 : corner + 1;
}

export function previousCorner(corner: number): number {
  return corner % 3 === 0 ? corner + 2 : corner - 1;
}

/**
 * For each half-edge its twin, or −1. Each in turn takes the latest earlier one that runs the other way and is still
 * single. Degenerate triangles have no twins.
 */
export function pairEdges(triangles: Uint32Array): Int32Array {
  const twins = new Int32Array(triangles.length).fill(-1);
  const shift = Math.clz32(triangles.length | 1);
  const bucketOf = (from: number, to: number): number =>
    Math.imul(Math.imul(from, 0x2c1b3c6d) + to, 0x9e3779b1) >>> shift;
  const latest = new Int32Array(2 ** (32 - shift)).fill(-1);
  const earlier = new Int32Array(triangles.length);
  for (let edge = 0; edge < triangles.length; edge++) {
    const from = triangles[edge];
    const to = triangles[nextCorner(edge)];
    const apex = triangles[previousCorner(edge)];
    if (from === to || from === apex || to === apex) continue;
    const bucket = bucketOf(to, from);
    let later = -1;
    let twin = latest[bucket];
    while (twin >= 0 && (triangles[twin] !== to || triangles[nextCorner(twin)] !== from)) {
      later = twin;
      twin = earlier[twin];
    }
    if (twin < 0) {
      earlier[edge] = latest[bucketOf(from, to)];
      latest[bucketOf(from, to)] = edge;
      continue;
    }
    if (later < 0) latest[bucket] = earlier[twin];
    else earlier[later] = earlier[twin];
    twins[edge] = twin;
    twins[twin] = edge;
  }
  return twins;
}
