export interface Bounds {
  min: number[];
  max: number[];
}

export function boundsOf(positions: ArrayLike<number>): Bounds {
  const min = [Infinity, Infinity, Infinity];
  const max = [-Infinity, -Infinity, -Infinity];
  for (let axis = 0; axis < 3; axis++) {
    for (let at = axis; at < positions.length; at += 3) {
      if (positions[at] < min[axis]) min[axis] = positions[at];
      if (positions[at] > max[axis]) max[axis] = positions[at];
    }
  }
  return { min, max };
}

export function longestSide(positions: ArrayLike<number>): number {
  const { min, max } = boundsOf(positions);
  return Math.max(...max.map((high, axis) => high - min[axis]));
}
