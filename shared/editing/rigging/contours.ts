import { lerpPoint, type Point } from '../../geometry/vector.ts';

/** Where a value that runs evenly across each triangle is at least `level`: a polygon for each triangle that has some. */
export function areaAbove(
  nodes: readonly Point[],
  triangles: Uint32Array,
  values: readonly number[],
  level: number,
): Point[][] {
  const polygons: Point[][] = [];
  for (let at = 0; at < triangles.length; at += 3) {
    const polygon: Point[] = [];
    for (let corner = 0; corner < 3; corner++) {
      const from = triangles[at + corner];
      const to = triangles[at + ((corner + 1) % 3)];
      if (values[from] >= level) polygon.push(nodes[from]);
      if (values[from] >= level !== values[to] >= level) {
        polygon.push(lerpPoint(nodes[from], nodes[to], (level - values[from]) / (values[to] - values[from])));
      }
    }
    if (polygon.length > 0) polygons.push(polygon);
  }
  return polygons;
}
