import { minus, plus, type Triple, times } from './space.ts';

/** A rotation and a shift, as the three rows of a 3×4 matrix. */
export type Rigid = readonly number[];

export const STILL: Rigid = [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0];

export function rotated(m: Rigid, v: Triple): Triple {
  return [
    m[0] * v[0] + m[1] * v[1] + m[2] * v[2],
    m[4] * v[0] + m[5] * v[1] + m[6] * v[2],
    m[8] * v[0] + m[9] * v[1] + m[10] * v[2],
  ];
}

export function moved(m: Rigid, point: Triple): Triple {
  return plus(rotated(m, point), [m[3], m[7], m[11]]);
}

/** Adds `weight` times the image of one triple of `values` to the same of `sums`. `shift` is 0 for a direction. */
export function addMoved(
  sums: Float64Array,
  m: Rigid,
  values: Float64Array,
  index: number,
  weight: number,
  shift: 0 | 1,
): void {
  const at = 3 * index;
  const x = values[at];
  const y = values[at + 1];
  const z = values[at + 2];
  sums[at] += weight * (m[0] * x + m[1] * y + m[2] * z + shift * m[3]);
  sums[at + 1] += weight * (m[4] * x + m[5] * y + m[6] * z + shift * m[7]);
  sums[at + 2] += weight * (m[8] * x + m[9] * y + m[10] * z + shift * m[11]);
}

/** Each triple moved by the motion of its owner. */
export function movedAll(
  values: Float64Array,
  owners: ArrayLike<number>,
  motions: readonly Rigid[],
  shift: 0 | 1 = 1,
): Float64Array {
  const result = new Float64Array(values.length);
  for (let index = 0; index < owners.length; index++) addMoved(result, motions[owners[index]], values, index, 1, shift);
  return result;
}

/** Turns about `pivot` by the rotation vector `turn` (its length is the angle in radians), then shifts. */
export function turning(turn: Triple, pivot: Triple, shift: Triple = [0, 0, 0]): Rigid {
  const angle = Math.sqrt(turn[0] ** 2 + turn[1] ** 2 + turn[2] ** 2);
  const [x, y, z] = times(turn, 1 / (angle || 1));
  const sin = Math.sin(angle);
  const cos = Math.cos(angle);
  const rest = 1 - cos;
  // biome-ignore format: a matrix
  const m = [
    cos + x * x * rest, x * y * rest - z * sin, x * z * rest + y * sin, 0,
    x * y * rest + z * sin, cos + y * y * rest, y * z * rest - x * sin, 0,
    x * z * rest - y * sin, y * z * rest + x * sin, cos + z * z * rest, 0,
  ];
  [m[3], m[7], m[11]] = minus(plus(pivot, shift), rotated(m, pivot));
  return m;
}

/** The rotation vector of a motion. */
export function turnOf(m: Rigid): Triple {
  const x = (m[9] - m[6]) / 2;
  const y = (m[2] - m[8]) / 2;
  const z = (m[4] - m[1]) / 2;
  const sin = Math.sqrt(x * x + y * y + z * z);
  const scale = Math.atan2(sin, (m[0] + m[5] + m[10] - 1) / 2) / (sin || 1);
  return [x * scale, y * scale, z * scale];
}

/** `first`, and then `second`. */
export function chained(first: Rigid, second: Rigid): Rigid {
  const m = STILL.slice();
  for (let row = 0; row < 12; row += 4) {
    for (let column = 0; column < 4; column++) {
      m[row + column] =
        second[row] * first[column] + second[row + 1] * first[4 + column] + second[row + 2] * first[8 + column];
    }
    m[row + 3] += second[row + 3];
  }
  return m;
}

export function inverse(m: Rigid): Rigid {
  const back = [m[0], m[4], m[8], 0, m[1], m[5], m[9], 0, m[2], m[6], m[10], 0];
  [back[3], back[7], back[11]] = rotated(back, [-m[3], -m[7], -m[11]]);
  return back;
}
