import { arcPoint } from '../../geometry/arc.ts';
import { clamp, type Rect } from '../../geometry/vector.ts';
import type { Placement } from '../placement.ts';
import { reachOf } from './crossSection.ts';
import { arcDistance, type Link } from './link.ts';
import type { Memory } from './memory.ts';
import { END_STRETCH, FORBIDDEN_DISTANCE } from './tuning.ts';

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

/** Claims for a link the pixels within `radius` to which it is the nearest so far. */
function measureLink(
  field: LineField,
  window: Rect,
  link: Link,
  index: number,
  radius: number,
  forbiddenDistance: number,
  hand: number,
): void {
  const { link: nearest, u: us, t: ts, forbidden } = field;
  const { directionX, directionY, length, height } = link;
  const originX = link.from.x - window.x - 0.5;
  const originY = link.from.y - window.y - 0.5;
  const overhang = radius / Math.sqrt(END_STRETCH);
  // The box round the link, along its chord and across it, is cut to one run of pixels in each row.
  const left = Math.min(0, height) - radius;
  const right = Math.max(0, height) + radius;
  const perX = 1 / (directionX || 1e-9);
  const perY = 1 / (directionY || 1e-9);
  const [alongFirst, alongLast] = perX > 0 ? [-overhang, length + overhang] : [length + overhang, -overhang];
  const [acrossFirst, acrossLast] = perY > 0 ? [right, left] : [left, right];
  const middle = originY + (length * directionY + height * directionX) / 2;
  const extent = (length / 2 + overhang) * Math.abs(directionY) + ((right - left) / 2) * Math.abs(directionX);
  const lastRow = clamp(Math.floor(middle + extent), -1, window.height - 1) | 0;
  const tStep = directionX / length;
  const isStripe = link.kind === 'stripe';

  for (let row = clamp(Math.ceil(middle - extent), 0, window.height) | 0; row <= lastRow; row++) {
    const dy = row - originY;
    const from = clamp((alongFirst - dy * directionY) * perX, (dy * directionX - acrossFirst) * perY, Infinity);
    const to = clamp((alongLast - dy * directionY) * perX, -Infinity, (dy * directionX - acrossLast) * perY);
    const first = Math.ceil(clamp(originX + from, 0, window.width)) | 0;
    const end = row * window.width + (Math.floor(clamp(originX + to + 1, 0, window.width)) | 0);
    let t = ((first - originX) * directionX + dy * directionY) / length;
    let across = dy * directionX - (first - originX) * directionY;
    for (let pixel = row * window.width + first; pixel < end; pixel++, t += tStep, across -= directionY) {
      const u = arcDistance(t, across, length, height);
      const distance = Math.abs(u);
      if (distance > radius) continue;
      // A stripe lies on the background, which a forbidden pixel does not have.
      if (isStripe && forbidden[pixel]) continue;
      if (!isStripe && distance < forbiddenDistance) forbidden[pixel] = 1;
      if (nearest[pixel] >= 0 && distance >= Math.abs(us[pixel])) continue;
      nearest[pixel] = index;
      us[pixel] = u * hand;
      ts[pixel] = t;
    }
  }
}

/** With `radius`, distances are measured that far from every link instead of as far as the lines reach. */
export function measureLines(
  links: readonly Link[],
  window: Rect,
  placement: Placement,
  memory: Memory,
  radius?: number,
): LineField {
  const size = window.width * window.height;
  const field = {
    link: memory.integers(size).fill(-1),
    u: memory.floats(size),
    t: memory.floats(size),
    forbidden: memory.bytes(size),
  };
  const radii = radius === undefined ? radiiOf(links, window, placement.scale) : links.map(() => radius);
  const forbiddenDistance = FORBIDDEN_DISTANCE * Math.max(1, placement.scale);
  for (const stripes of [false, true]) {
    links.forEach((link, index) => {
      if ((link.kind === 'stripe') !== stripes) return;
      measureLink(field, window, link, index, radii[index], forbiddenDistance, placement.mirrored ? -1 : 1);
    });
  }
  return field;
}
