import type { Coordinates } from '../../geometry/coordinates.ts';
import type { Point } from '../../geometry/vector.ts';
import type { Key } from '../document.ts';

export function nodeKey(rest: readonly Point[], positions: Coordinates, frame: number): Key<Point[]> {
  const value = rest.map(({ x, y }, node) => ({ x: positions[2 * node] - x, y: positions[2 * node + 1] - y }));
  return { frame, value, easing: 'linear' };
}

/** Keys that put the nodes at `frames`, one after another. Where nothing moves, only the two ends get one. */
export function nodeKeys(rest: readonly Point[], frames: readonly Coordinates[], firstFrame: number): Key<Point[]>[] {
  const movesAfter = frames.map(
    (positions, at) => frames[at + 1]?.some((value, axis) => value !== positions[axis]) ?? true,
  );
  return frames.flatMap((positions, at) =>
    at === 0 || movesAfter[at - 1] || movesAfter[at] ? [nodeKey(rest, positions, firstFrame + at)] : [],
  );
}
