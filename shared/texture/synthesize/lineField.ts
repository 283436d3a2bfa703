import { arcPoint } from '../../geometry/arc.ts';
import { clamp, type Rect } from '../../geometry/vector.ts';
import type { Placement } from '../placement.ts';
import { reachOf } from './crossSection.ts';
import type { Link } from './link.ts';
import { tuning } from './tuning.ts';

/** Wide enough for the rim of a contour and for the nearest margin points. */
const LEAST_RADIUS = 2.3;
const TILE = 8;

/** Procedure DL (3.1.3.6) for every pixel of a window that is near a line. */
export interface LineField {
  /** The index of the nearest link, or −1. */
  link: Int32Array;
  /** Positive on the side that is the line's right in the texture, mirrored or not. */
  u: Float32Array;
  t: Float32Array;
  /** 1 where signal expansion may not go (3.1.3.14). */
  forbidden: Uint8Array;
}

/** Calls `visit` with the rows of pixels, relative to the window, that hold all within `radius` of a link. */
export function forEachSpan(
  link: Link,
  radius: number,
  window: Rect,
  visit: (row: number, first: number, last: number) => void,
): void {
  const { directionX, directionY } = link;
  const overhang = radius / Math.sqrt(tuning.endStretch);
  const back = -overhang;
  const front = link.length + overhang;
  const left = Math.min(0, link.height) - radius;
  const right = Math.max(0, link.height) + radius;
  const originX = link.from.x - window.x - 0.5;
  const originY = link.from.y - window.y - 0.5;
  const top =
    originY + Math.min(back * directionY, front * directionY) + Math.min(left * directionX, right * directionX);
  const bottom =
    originY + Math.max(back * directionY, front * directionY) + Math.max(left * directionX, right * directionX);
  const perX = 1 / (directionX || 1e-9);
  const perY = 1 / (directionY || 1e-9);
  for (let row = Math.max(0, Math.ceil(top)); row <= bottom && row < window.height; row++) {
    const dy = row - originY;
    const atBack = (back - dy * directionY) * perX;
    const atFront = (front - dy * directionY) * perX;
    const atLeft = (dy * directionX - left) * perY;
    const atRight = (dy * directionX - right) * perY;
    const first = Math.max(0, originX + Math.max(Math.min(atBack, atFront), Math.min(atLeft, atRight)));
    const last = Math.min(window.width - 1, originX + Math.min(Math.max(atBack, atFront), Math.max(atLeft, atRight)));
    if (first <= last) visit(row, Math.ceil(first), Math.floor(last));
  }
}

/**
 * How far to measure from each link. A narrow line must be measured as far as its wide neighbours reach,
 * or they would paint across it.
 */
function radiiOf(links: readonly Link[], window: Rect, scale: number): number[] {
  const least = LEAST_RADIUS * Math.max(1, scale);
  const tile = TILE * Math.max(1, scale);
  const columns = Math.ceil(window.width / tile);
  const rows = Math.ceil(window.height / tile);
  const widest = new Float32Array(columns * rows).fill(least);
  const forEachTile = (link: Link, margin: number, visit: (tile: number) => void): void => {
    const steps = Math.min(Math.ceil(link.length / tile), 2 * (columns + rows));
    for (let step = 0; step <= steps; step++) {
      const { x, y } = arcPoint(link.from, link.to, link.height, step / steps);
      const lastRow = clamp(Math.floor((y - window.y + margin) / tile), 0, rows - 1);
      const firstColumn = Math.max(0, Math.floor((x - window.x - margin) / tile));
      const lastColumn = clamp(Math.floor((x - window.x + margin) / tile), 0, columns - 1);
      for (let row = Math.max(0, Math.floor((y - window.y - margin) / tile)); row <= lastRow; row++) {
        for (let column = firstColumn; column <= lastColumn; column++) visit(row * columns + column);
      }
    }
  };
  const reaches = links.map((link) => Math.max(least, reachOf(link, scale)));
  links.forEach((link, index) => {
    if (reaches[index] === least) return;
    forEachTile(link, 1.5 * reaches[index], (at) => {
      widest[at] = Math.max(widest[at], reaches[index]);
    });
  });
  return links.map((link, index) => {
    let radius = reaches[index];
    forEachTile(link, 0, (at) => {
      radius = Math.max(radius, widest[at]);
    });
    return radius;
  });
}

/** With `radius`, distances are measured that far from every link instead of as far as the lines reach. */
export function measureLines(links: readonly Link[], window: Rect, placement: Placement, radius?: number): LineField {
  const size = window.width * window.height;
  const nearest = new Int32Array(size).fill(-1);
  const us = new Float32Array(size);
  const ts = new Float32Array(size);
  const forbidden = new Uint8Array(size);
  const radii = radius === undefined ? radiiOf(links, window, placement.scale) : links.map(() => radius);
  const forbiddenDistance = tuning.forbiddenDistance * Math.max(1, placement.scale);
  const hand = placement.mirrored ? -1 : 1;

  const measure = (link: Link, index: number): void => {
    const separates = link.kind !== 'stripe';
    const limit = radii[index];
    forEachSpan(link, limit, window, (row, first, last) => {
      const y = window.y + row + 0.5;
      for (let column = first, pixel = row * window.width + first; column <= last; column++, pixel++) {
        const u = link.distanceTo(window.x + column + 0.5, y);
        const distance = Math.abs(u);
        if (distance > limit) continue;
        if (separates && distance < forbiddenDistance) forbidden[pixel] = 1;
        if (nearest[pixel] >= 0 && distance >= Math.abs(us[pixel])) continue;
        // A stripe lies on the background, which a forbidden pixel does not have.
        if (!separates && forbidden[pixel]) continue;
        nearest[pixel] = index;
        us[pixel] = u * hand;
        ts[pixel] = link.t;
      }
    });
  };
  for (const [index, link] of links.entries()) if (link.kind !== 'stripe') measure(link, index);
  for (const [index, link] of links.entries()) if (link.kind === 'stripe') measure(link, index);
  return { link: nearest, u: us, t: ts, forbidden };
}
