import { flattenArcs } from '../../geometry/arc.ts';
import { clamp, lerpPoint, type Point, type Rect } from '../../geometry/vector.ts';
import type { Placement } from '../placement.ts';
import { isOutline, type Texture } from '../primitives.ts';
import type { Link } from './link.ts';
import type { Memory } from './memory.ts';
import { placePoint } from './placeLines.ts';

const FLATNESS = 0.03;
/** The spacing, in texture pixels, at which the border of a layer without contours follows the warp. */
const BORDER_STEP = 8;

function placedBorder({ width, height }: Texture, placement: Placement): Point[] {
  const corners = [
    { x: 0, y: 0 },
    { x: width, y: 0 },
    { x: width, y: height },
    { x: 0, y: height },
  ];
  const border = corners.flatMap((corner, side) => {
    const steps = Math.ceil((side % 2 ? height : width) / BORDER_STEP);
    return Array.from({ length: steps }, (_, step) => lerpPoint(corner, corners[(side + 1) % 4], step / steps));
  });
  return [...border, corners[0]].map((point) => placePoint(placement, point, 0, 0));
}

/** Polylines that together close round the layer, all with the inside on the same hand. */
export function placedOutline(texture: Texture, links: readonly Link[], placement: Placement): Point[][] {
  const outline: Point[][] = [];
  for (const link of links) {
    const line = texture.lines[link.line];
    if (!isOutline(line)) continue;
    // A point thrown far off the surface must not cost millions of pieces.
    const polyline = flattenArcs([link.from, link.to], [link.height], Math.max(FLATNESS, Math.abs(link.height) / 1e4));
    outline.push(line.contour === 'outsideLeft' ? polyline : polyline.reverse());
  }
  return outline.length > 0 ? outline : [placedBorder(texture, placement)];
}

/** Adds an edge that crosses part of one row: each pixel from it rightwards gains the area to the edge's right. */
function addRowPiece(steps: Float32Array, row: number, width: number, left: number, right: number, rise: number): void {
  if (right <= 0) {
    steps[row] += rise;
    return;
  }
  const span = right - left;
  if (left < 0) steps[row] += (rise * -left) / span;
  for (let column = Math.max(0, Math.floor(left)); column < width && column <= right; column++) {
    const from = Math.max(left, column);
    const to = Math.min(right, column + 1);
    const share = span > 0 ? (rise * (to - from)) / span : rise;
    const middle = (from + to) / 2 - column;
    steps[row + column] += share * (1 - middle);
    if (column + 1 < width) steps[row + column + 1] += share * middle;
  }
}

function accumulate(steps: Float32Array, first: number, end: number): void {
  let winding = 0;
  let share = 0;
  for (let pixel = first; pixel < end; pixel++) {
    if (steps[pixel] !== 0) {
      winding += steps[pixel];
      share = Math.abs(winding);
      share = share < 1 / 512 ? 0 : share > 511 / 512 ? 1 : share;
    }
    steps[pixel] = share;
  }
}

/** The exact share of each pixel of `window` that lies inside the outline. Where a layer overlaps itself it is 1. */
export function coverageOf(outline: readonly Point[][], window: Rect, memory: Memory): Float32Array {
  const { width, height } = window;
  const coverage = memory.floats(width * height);
  for (const polyline of outline) {
    for (let index = 1; index < polyline.length; index++) {
      const fromX = polyline[index - 1].x - window.x;
      const fromY = polyline[index - 1].y - window.y;
      const toY = polyline[index].y - window.y;
      if (fromY === toY) continue;
      const slope = (polyline[index].x - window.x - fromX) / (toY - fromY);
      const top = clamp(Math.min(fromY, toY), 0, height);
      const bottom = clamp(Math.max(fromY, toY), 0, height);
      for (let row = Math.floor(top); row < bottom; row++) {
        const upper = Math.max(top, row);
        const lower = Math.min(bottom, row + 1);
        const a = fromX + (upper - fromY) * slope;
        const b = fromX + (lower - fromY) * slope;
        addRowPiece(
          coverage,
          row * width,
          width,
          Math.min(a, b),
          Math.max(a, b),
          toY > fromY ? lower - upper : upper - lower,
        );
      }
    }
  }
  for (let row = 0; row < coverage.length; row += width) accumulate(coverage, row, row + width);
  return coverage;
}
