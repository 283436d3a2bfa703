import { distance, type Rect } from '../../geometry/vector.ts';
import { type Chain, type ChainPoint, colorAt } from './chains.ts';

/** Notes at each point the colours beside it. */
export function withSideColors(chain: Chain, rgb: Float32Array, area: Rect): Chain {
  const points = chain.points.map((point, index) => {
    const before = chain.points[Math.max(0, index - 2)];
    const after = chain.points[Math.min(chain.points.length - 1, index + 2)];
    const out = (1.5 + 0.5 * point.width) / (distance(before, after) || 1);
    const [x, y] = [(before.y - after.y) * out, (after.x - before.x) * out];
    const left = chain.contour === 'none' ? colorAt(rgb, area, point.x - x, point.y - y) : [0, 0, 0];
    const sides = left.concat(colorAt(rgb, area, point.x + x, point.y + y));
    return { x: point.x, y: point.y, stiffness: point.stiffness, width: point.width, sides };
  });
  return { ...chain, points };
}

/** How the six side channels change from the points some way before `index` to those as far after it. */
function changeAt(points: readonly ChainPoint[], index: number, near: number, far: number): number[] {
  const change = [0, 0, 0, 0, 0, 0];
  for (let step = near; step <= far; step++) {
    const before = points[Math.max(0, index - step)].sides ?? change;
    const after = points[Math.min(points.length - 1, index + step)].sides ?? change;
    for (let channel = 0; channel < 6; channel++)
      change[channel] += (after[channel] - before[channel]) / (far - near + 1);
  }
  return change;
}

function energyOf(values: readonly number[]): number {
  return values.reduce((sum, value) => sum + value * value, 0);
}

/** Inside a sharp tip of a strong edge the two sides blur together. That shift along its own contrast is no jump. */
function jumpEnergy({ points, contour }: Chain, index: number, leastEnergy: number): number {
  const change = changeAt(points, index, 2, 6);
  const [first, last] = [Math.max(0, index - 8), Math.min(points.length - 1, index + 8)];
  const { sides = [] } = points[index];
  if (contour !== 'none' || distance(points[first], points[last]) > 0.8 * (last - first)) return energyOf(change);
  const contrast = [0, 1, 2].map((channel) => sides[channel + 3] - sides[channel]);
  if (energyOf(contrast) < 8 * leastEnergy) return energyOf(change);
  const along = [0, 3].map((side) => contrast.reduce((sum, value, channel) => sum + value * change[side + channel], 0));
  return energyOf(change) - energyOf(along) / energyOf(contrast);
}

/** Colours blend along a line, so where the colour beside it jumps for good, as at a junction, the line must end. */
export function splitAtColorJumps(chain: Chain, leastEnergy: number): Chain[] {
  const { points } = chain;
  const sharpness = points.map((_, index) => energyOf(changeAt(points, index, 1, 2)));
  const cuts = [0];
  for (let index = 3; index < points.length - 3; index++) {
    if (sharpness[index] < leastEnergy / 2 || index - cuts[cuts.length - 1] < 3) continue;
    const isPeak = sharpness.slice(index - 3, index + 4).every((other) => other <= sharpness[index]);
    if (isPeak && jumpEnergy(chain, index, leastEnergy) > leastEnergy) cuts.push(index);
  }
  if (cuts.length === 1) return [chain];
  return cuts.map((cut, index) => ({
    ...chain,
    closed: false,
    points: points.slice(cut, (cuts[index + 1] ?? points.length) + 1),
  }));
}
