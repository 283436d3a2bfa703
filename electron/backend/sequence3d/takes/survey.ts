import type { OpenedSequence, Triple } from '../../../../shared/bridge/sequenceBridge.ts';
import { InputError } from '../../../../shared/errors.ts';
import { boundsOf } from '../../../../shared/sequence3d/bounds.ts';
import type { Positions } from '../../../../shared/sequence3d/sequence.ts';
import { centroid, minus, tripleAt } from '../../../../shared/sequence3d/upconvert/space.ts';

const MOST_FRAMES = 16;
const MOST_POINTS = 1000;
/** A motion that spans more than this many times the mesh is not kept in view as a whole. */
const WIDEST_VIEW = 1.7;

export function diagonalOf(positions: ArrayLike<number>): number {
  const { min, max } = boundsOf(positions);
  return Math.hypot(...max.map((high, axis) => high - min[axis]));
}

/** Up to `most` whole numbers below `count`, evenly spread. */
function spread(count: number, most: number): number[] {
  const length = Math.min(count, most);
  return Array.from({ length }, (_, at) => Math.round((at * (count - 1)) / Math.max(1, length - 1)));
}

/** Finds where a motion takes place, from a few points of a few frames. */
export function survey(
  frameCount: number,
  frame: (index: number) => Positions,
): Pick<OpenedSequence, 'origin' | 'cloud' | 'travels'> {
  const samples = spread(frameCount, MOST_FRAMES).flatMap((index) => {
    const positions = frame(index);
    const points = spread(positions.length / 3, MOST_POINTS).map((vertex) => tripleAt(positions, vertex));
    return points.length > 0 ? [{ points, centre: centroid(positions), size: diagonalOf(positions) }] : [];
  });
  if (samples.length === 0) throw new InputError('it has no vertices');
  const all = Float64Array.from(samples.flatMap(({ points }) => points.flat()));
  const travels = diagonalOf(all) > WIDEST_VIEW * (samples.reduce((sum, { size }) => sum + size, 0) / samples.length);
  const origin: Triple = centroid(all);
  const cloud = samples.flatMap(({ points, centre }) =>
    points.flatMap((point) => minus(point, travels ? centre : origin)),
  );
  return { origin, travels, cloud: Float32Array.from(cloud) };
}
