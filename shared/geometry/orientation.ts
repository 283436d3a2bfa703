import { orient2d } from 'robust-predicates';
import type { Coordinates } from './coordinates.ts';

/** Twice the area of a triangle, positive if it runs clockwise on screen. The sign is exact. */
export function turn(points: Coordinates, a: number, b: number, c: number): number {
  return orient2d(points[2 * a], points[2 * a + 1], points[2 * c], points[2 * c + 1], points[2 * b], points[2 * b + 1]);
}
