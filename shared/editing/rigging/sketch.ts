import { heightThrough } from '../../geometry/arc.ts';
import { distance, type Point } from '../../geometry/vector.ts';
import { type Disc, girthOf, isWithin } from './medialAxis.ts';

/** A polybone that is not in a document yet. */
export interface SketchedPolybone {
  name: string;
  /** Its start, and the tip of each bone. */
  joints: Point[];
  /** The earlier one to which it is bonded. */
  carrier: SketchedPolybone | null;
}

/** The part of a path that lies outside `body`, begun a little inside it: where a limb would have its pivot. */
export function limbOf(path: readonly Disc[], body: readonly Disc[]): Disc[] {
  const exit = path.findLastIndex((disc) => isWithin(disc, body));
  if (exit < 0) return [...path];
  const outside = path.slice(exit);
  const inset = 0.7 * girthOf(outside.slice(0, Math.ceil(outside.length / 2)));
  let first = exit;
  while (first > 0 && distance(path[first], path[exit]) < inset) first--;
  return path.slice(first);
}

/** Where a path is best broken in two: at its sharpest bend or, if it is nearly straight, halfway. */
export function elbowOf(path: readonly Disc[]): { at: number; bend: number } {
  const [from, to] = [path[0], path[path.length - 1]];
  const bendAt = (at: number): number => Math.abs(heightThrough(from, to, path[at]));
  // The pull towards the middle decides on a straight path, and keeps any bone from being a stub.
  const merit = (at: number): number => bendAt(at) - 2.5 * distance(from, to) * (at / (path.length - 1) - 0.5) ** 2;
  let best = path.length >> 1;
  for (let at = Math.ceil(0.25 * path.length); at < 0.8 * path.length; at++) if (merit(at) > merit(best)) best = at;
  return { at: best, bend: bendAt(best) };
}
