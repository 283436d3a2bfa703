import type { Point } from '../../shared/geometry/vector.ts';

const CORNERS = 48;

/** As a polygon, for a pen to draw closed. */
export function circle({ x, y }: Point, radius: number): Point[] {
  return Array.from({ length: CORNERS }, (_, corner) => {
    const angle = (2 * Math.PI * corner) / CORNERS;
    return { x: x + radius * Math.cos(angle), y: y + radius * Math.sin(angle) };
  });
}
