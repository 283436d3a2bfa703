import { crossesItself } from '../../geometry/outline.ts';
import { clamp, distance, norm, type Point, type Size } from '../../geometry/vector.ts';
import type { Silhouette } from './silhouette.ts';

/** A corner between cells, and how far from it a side may pass inside without cutting the picture. */
interface Corner extends Point {
  clearance: number;
}

/** The cells within `margin` of the shape, with a border of empty ones. No two touch by their corners alone. */
function grow({ width, height, distances }: Silhouette, margin: number): Uint8Array {
  const stride = width + 2;
  const region = new Uint8Array(stride * (height + 2));
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) region[(y + 1) * stride + x + 1] = distances[y * width + x] <= margin ? 1 : 0;
  }
  for (let pinched = true; pinched; ) {
    pinched = false;
    for (let at = 0; at < region.length - stride - 1; at++) {
      if (
        region[at] === region[at + 1] ||
        region[at] !== region[at + stride + 1] ||
        region[at + 1] !== region[at + stride]
      )
        continue;
      region[at] = region[at + 1] = 1;
      pinched = true;
    }
  }
  return region;
}

/** Every corner on the outer border of the grown shape, clockwise. */
function walkBorder(silhouette: Silhouette, margin: number): Corner[] {
  const { width, height, distances } = silhouette;
  const region = grow(silhouette, margin);
  const stride = width + 2;
  const distanceAt = (x: number, y: number): number =>
    distances[clamp(y, 0, height - 1) * width + clamp(x, 0, width - 1)];
  // A corner goes by the cell to its lower right. By heading (east, south, west, north): the step, and the cell ahead on the right.
  const steps = [1, stride, -1, -stride];
  const aheadRight = [0, -1, -stride - 1, -stride];
  const start = region.indexOf(1);
  const border: Corner[] = [];
  for (let at = start, heading = 0; at !== start || border.length === 0; ) {
    const [x, y] = [(at % stride) - 1, Math.floor(at / stride) - 1];
    const nearest = Math.min(distanceAt(x, y), distanceAt(x - 1, y), distanceAt(x, y - 1), distanceAt(x - 1, y - 1));
    border.push({ x, y, clearance: Math.max(0, 0.9 * nearest - 0.5) });
    at += steps[heading];
    if (region[at + aheadRight[(heading + 3) % 4]]) heading = (heading + 3) % 4;
    else if (!region[at + aheadRight[heading]]) heading = (heading + 1) % 4;
  }
  return border;
}

/** Each side runs as far along the border as it can while it stays near it and off the picture. */
function simplify(border: readonly Corner[], tolerance: number, longestSide: number): Point[] {
  const fits = (start: number, end: number): boolean => {
    const [from, to] = [border[start], border[end % border.length]];
    const length = distance(from, to);
    for (let at = start + 1; at < end; at++) {
      const { x, y, clearance } = border[at];
      const outside = ((x - from.x) * (to.y - from.y) - (y - from.y) * (to.x - from.x)) / length;
      if (outside > Math.min(clearance, tolerance) || outside < -tolerance) return false;
      if (Math.max(norm(x - from.x, y - from.y), norm(x - to.x, y - to.y)) > length + 1) return false;
    }
    return length > 0;
  };
  const corners: Point[] = [];
  for (let start = 0; start < border.length; ) {
    corners.push({ x: border[start].x, y: border[start].y });
    let end = Math.min(border.length, start + Math.ceil(1.5 * longestSide));
    while (end > start + 1 && (distance(border[start], border[end % border.length]) > longestSide || !fits(start, end)))
      end--;
    start = end;
  }
  return corners;
}

/** A simple polygon around the whole silhouette, in whole pixels of a picture of size `limit`. Lengths are in cells. */
export function traceOutline(silhouette: Silhouette, limit: Size, margin: number, longestSide: number): Point[] {
  const border = walkBorder(silhouette, margin);
  const { cell } = silhouette;
  // With no tolerance left the outline is the border itself, which cannot cross.
  for (let tolerance = margin; ; tolerance = tolerance > 0.5 ? tolerance * 0.7 : 0) {
    const outline = simplify(border, tolerance, longestSide).map(({ x, y }) => ({
      x: Math.min(x * cell, limit.width),
      y: Math.min(y * cell, limit.height),
    }));
    if (tolerance === 0 || (outline.length > 2 && !crossesItself(outline, true))) return outline;
  }
}
