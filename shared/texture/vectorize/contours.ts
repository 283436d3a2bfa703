import { clamp, distance } from '../../geometry/vector.ts';
import type { Chain, ChainPoint } from './chains.ts';
import { OUTLINE_CONTRAST, type Target } from './target.ts';

const STEP_X = [1, 0, -1, 0];
const STEP_Y = [0, 1, 0, -1];
/** Of the pixel ahead and to the right, from a pixel corner, for each heading. */
const AHEAD_X = [0, -1, -1, 0];
const AHEAD_Y = [0, 0, -1, -1];

export function enclosedArea({ points }: Chain): number {
  let twice = 0;
  for (let index = 1; index < points.length; index++) {
    twice += points[index - 1].x * points[index].y - points[index].x * points[index - 1].y;
  }
  return Math.abs(twice) / 2;
}

/** Starts a loop at its sharpest corner, where the fit needs a point in any case. */
function startAtCorner(loop: ChainPoint[]): ChainPoint[] {
  const span = (index: number): number =>
    distance(loop[(index + 3) % loop.length], loop[(index + 3 * loop.length - 3) % loop.length]);
  let corner = 0;
  for (let index = 1; index < loop.length; index++) if (span(index) < span(corner)) corner = index;
  return [...loop.slice(corner), ...loop.slice(0, corner + 1)];
}

/** Every border of the opaque part, holes included, with the inside on the right. */
export function traceContours(target: Target): Chain[] {
  const { width, height, alpha } = target;
  const alphaAt = (x: number, y: number): number =>
    x < 0 || y < 0 || x >= width || y >= height ? 0 : alpha[y * width + x];
  const ahead = (x: number, y: number, heading: number): number =>
    alphaAt(x + AHEAD_X[heading & 3], y + AHEAD_Y[heading & 3]);
  const topWalked = new Uint8Array(width * height);

  const walk = (startX: number, startY: number): ChainPoint[] => {
    const loop: ChainPoint[] = [];
    let [x, y, heading] = [startX, startY, 0];
    do {
      if (heading === 0) topWalked[y * width + x] = 1;
      // The two pixels' coverage adds up to the place of the border between them.
      const inward = clamp(1 - ahead(x, y, heading) - ahead(x, y, heading + 3), -0.5, 0.5);
      loop.push({
        x: target.x + x + STEP_X[heading] / 2 - STEP_Y[heading] * inward,
        y: target.y + y + STEP_Y[heading] / 2 + STEP_X[heading] * inward,
        stiffness: 0.7 * OUTLINE_CONTRAST,
        width: 1,
      });
      x += STEP_X[heading];
      y += STEP_Y[heading];
      if (ahead(x, y, heading) < 0.5) heading = (heading + 1) & 3;
      else if (ahead(x, y, heading + 3) >= 0.5) heading = (heading + 3) & 3;
    } while (x !== startX || y !== startY || heading !== 0);
    return loop;
  };

  const chains: Chain[] = [];
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      if (alphaAt(x, y) < 0.5 || alphaAt(x, y - 1) >= 0.5 || topWalked[y * width + x]) continue;
      chains.push({ kind: 'edge', contour: 'outsideLeft', points: startAtCorner(walk(x, y)), closed: true });
    }
  }
  return chains;
}
