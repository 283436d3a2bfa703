export type Triple = [x: number, y: number, z: number];

export function tripleAt(values: ArrayLike<number>, index: number): Triple {
  return [values[3 * index], values[3 * index + 1], values[3 * index + 2]];
}

/** `a` + `scale`·`b`. */
export function plus(a: Triple, b: Triple, scale = 1): Triple {
  return [a[0] + scale * b[0], a[1] + scale * b[1], a[2] + scale * b[2]];
}

export function minus(a: Triple, b: Triple): Triple {
  return plus(a, b, -1);
}

export function times(a: Triple, scale: number): Triple {
  return [a[0] * scale, a[1] * scale, a[2] * scale];
}

export function mix(from: Triple, to: Triple, t: number): Triple {
  return plus(from, minus(to, from), t);
}

export function dot(a: Triple, b: Triple): number {
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

export function cross(a: Triple, b: Triple): Triple {
  return [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
}

export function length(a: Triple): number {
  return Math.sqrt(dot(a, a));
}

export function unit(a: Triple): Triple {
  return times(a, 1 / (length(a) || 1));
}

/** Between point `a` of one list and point `b` of another. */
export function separation(first: Float64Array, a: number, second: Float64Array, b: number): number {
  const x = first[3 * a] - second[3 * b];
  const y = first[3 * a + 1] - second[3 * b + 1];
  const z = first[3 * a + 2] - second[3 * b + 2];
  return Math.sqrt(x * x + y * y + z * z);
}

/** Adds `scale` times triple `from` of `values` to triple `to` of `sums`. */
export function accumulate(sums: Float64Array, to: number, values: Float64Array, from: number, scale = 1): void {
  sums[3 * to] += scale * values[3 * from];
  sums[3 * to + 1] += scale * values[3 * from + 1];
  sums[3 * to + 2] += scale * values[3 * from + 2];
}

export function normalizeAll(vectors: Float64Array): Float64Array {
  for (let at = 0; at < vectors.length; at += 3) {
    const scale = 1 / (Math.sqrt(vectors[at] ** 2 + vectors[at + 1] ** 2 + vectors[at + 2] ** 2) || 1);
    for (let axis = 0; axis < 3; axis++) vectors[at + axis] *= scale;
  }
  return vectors;
}

export function centroid(points: Float64Array): Triple {
  const sum = new Float64Array(3);
  for (let point = 0; 3 * point < points.length; point++) accumulate(sum, 0, points, point, 3 / points.length);
  return tripleAt(sum, 0);
}

/** The median on each axis, which stray points do not move. */
export function median(points: Float64Array): Triple {
  const along = (axis: number): number =>
    points.filter((_, at) => at % 3 === axis).sort()[Math.floor(points.length / 6)];
  return [along(0), along(1), along(2)];
}
