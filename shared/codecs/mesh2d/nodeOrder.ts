import { boundsOf, type Coordinates } from '../../geometry/coordinates.ts';

/**
 * The order in which a Delaunay mesh's nodes are coded: the outline, then always the nearest node left,
 * by |dx| + |dy|. Of equally near nodes the lowest index comes first.
 */
export function codingOrder(nodes: Coordinates, outline: readonly number[]): number[] {
  const count = nodes.length / 2;
  const { x: left, y: top, width, height } = boundsOf([nodes]);
  const cell = Math.max(Math.sqrt((2 * width * height) / count), (width + height) / count);
  const [columns, rows] = [Math.floor(width / cell) + 1, Math.floor(height / cell) + 1];
  const columnOf = (node: number): number => Math.floor((nodes[2 * node] - left) / cell);
  const rowOf = (node: number): number => Math.floor((nodes[2 * node + 1] - top) / cell);
  const buckets = Array.from({ length: columns * rows }, (): number[] => []);
  const bucketOf = (node: number): number[] => buckets[rowOf(node) * columns + columnOf(node)];

  const onOutline = new Set(outline);
  for (let node = 0; node < count; node++) if (!onOutline.has(node)) bucketOf(node).push(node);

  const nearestTo = (last: number): number => {
    const [column, row] = [columnOf(last), rowOf(last)];
    let nearest = -1;
    let least = Infinity;
    // Every node in a ring of buckets is more than ring − 1 cells away.
    for (let ring = 0; (ring - 1) * cell <= least; ring++) {
      for (let y = Math.max(0, row - ring); y <= Math.min(rows - 1, row + ring); y++) {
        const step = Math.abs(y - row) === ring ? 1 : 2 * ring;
        for (let x = column - ring; x <= column + ring; x += step) {
          if (x < 0 || x >= columns) continue;
          for (const node of buckets[y * columns + x]) {
            const distance =
              Math.abs(nodes[2 * node] - nodes[2 * last]) + Math.abs(nodes[2 * node + 1] - nodes[2 * last + 1]);
            if (distance < least || (distance === least && node < nearest)) [nearest, least] = [node, distance];
          }
        }
      }
    }
    return nearest;
  };

  const order = [...outline];
  while (order.length < count) {
    const node = nearestTo(order[order.length - 1]);
    bucketOf(node).splice(bucketOf(node).indexOf(node), 1);
    order.push(node);
  }
  return order;
}

/** Rows run left to right and right to left in turn (FIG. 8). */
export function serpentineOrder(columns: number, rows: number): number[] {
  return Array.from({ length: columns * rows }, (_, step) => {
    const row = Math.floor(step / columns);
    return row % 2 === 0 ? step : (row + 1) * columns - 1 - (step % columns);
  });
}
