import { clamp, lerp, type Point, type Rect } from '../../geometry/vector.ts';
import { forOverlap } from './sheet.ts';

/** How much of each pixel of a rectangle is meant, from 0 to 255. */
export interface Stencil extends Rect {
  values: Uint8Array;
}

/** A part of the actor's plane: within an outline, or painted. */
export type Region = Point[] | Stencil;

const SCANLINES_PER_PIXEL = 4;

/** Where a scanline meets the outline, from the left, with the way that the outline runs there. */
function crossings(outline: readonly Point[], y: number): { x: number; winding: number }[] {
  const found = outline.flatMap((from, index) => {
    const to = outline[(index + 1) % outline.length];
    if (from.y <= y === to.y <= y) return [];
    return [{ x: lerp(from.x, to.x, (y - from.y) / (to.y - from.y)), winding: Math.sign(to.y - from.y) }];
  });
  return found.sort((a, b) => a.x - b.x);
}

/** By the non-zero rule, since a lasso often overlaps its own start. */
function fillOutline(covered: Float32Array, outline: readonly Point[], { x: left, y: top, width, height }: Rect): void {
  for (let scanline = 0; scanline < height * SCANLINES_PER_PIXEL; scanline++) {
    const row = Math.floor(scanline / SCANLINES_PER_PIXEL) * width;
    let winding = 0;
    let from = 0;
    for (const crossing of crossings(outline, top + (scanline + 0.5) / SCANLINES_PER_PIXEL)) {
      const to = clamp(crossing.x - left, 0, width);
      for (let x = Math.floor(from); winding !== 0 && x < to; x++) {
        covered[row + x] += (Math.min(to, x + 1) - Math.max(from, x)) / SCANLINES_PER_PIXEL;
      }
      winding += crossing.winding;
      from = to;
    }
  }
}

/** How much of each pixel of `area` lies in the region, from 0 to 1. */
export function regionCoverage(region: Region, area: Rect): Float32Array {
  const covered = new Float32Array(area.width * area.height);
  if (Array.isArray(region)) {
    fillOutline(covered, region, area);
  } else {
    forOverlap(area, region, (pixel, painted) => {
      covered[pixel] = region.values[painted] / 255;
    });
  }
  return covered;
}
