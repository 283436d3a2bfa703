export interface Eigenpair {
  value: number;
  vector: Float64Array;
}

const MOST_SWEEPS = 60;

export function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let at = 0; at < a.length; at++) sum += a[at] * b[at];
  return sum;
}

export function addScaled(target: Float64Array, factor: number, source: Float64Array): void {
  for (let at = 0; at < source.length; at++) target[at] += factor * source[at];
}

/** Householder's reflections make `rows` tridiagonal. Returns the rows of the transform. */
function tridiagonalize(rows: Float64Array[]): Float64Array[] {
  const size = rows.length;
  const normals: Float64Array[] = [];
  for (let last = size - 1; last > 1; last--) {
    const normal = rows[last].slice(0, last);
    const length = Math.sqrt(dot(normal, normal)) * (normal[last - 1] < 0 ? -1 : 1);
    if (Math.abs(length) < 1e-100) continue;
    normal[last - 1] += length;
    const scale = Math.sqrt(2 / dot(normal, normal));
    for (let at = 0; at < last; at++) normal[at] *= scale;
    const image = normal.map((_, row) => dot(normal, rows[row]));
    addScaled(image, -dot(normal, image) / 2, normal);
    for (let row = 0; row < last; row++) {
      addScaled(rows[row], -normal[row], image);
      addScaled(rows[row], -image[row], normal);
    }
    rows[last][last - 1] = -length;
    normals.push(normal);
  }
  const transform = rows.map((row, index) => row.map((_, column) => (column === index ? 1 : 0)));
  for (const normal of normals.reverse()) {
    for (const row of transform.slice(0, normal.length)) addScaled(row, -dot(normal, row), normal);
  }
  return transform;
}

function rotate(a: Float64Array, b: Float64Array, cosine: number, sine: number): void {
  for (let at = 0; at < a.length; at++) {
    const own = a[at];
    a[at] = cosine * own + sine * b[at];
    b[at] = cosine * b[at] - sine * own;
  }
}

/** One implicit QR step with Wilkinson's shift, on the rows up to `last`. `off[i]` couples rows i and i + 1. */
function sweep(diagonal: number[], off: number[], vectors: Float64Array[], last: number, negligible: number): void {
  let first = last - 1;
  while (first > 0 && Math.abs(off[first - 1]) > negligible) first--;
  const half = (diagonal[last - 1] - diagonal[last]) / 2;
  const shift = diagonal[last] - off[last - 1] ** 2 / (half + (half < 0 ? -1 : 1) * Math.hypot(half, off[last - 1]));
  let [lead, bulge] = [diagonal[first] - shift, off[first]];
  for (let row = first; row < last; row++) {
    const length = Math.hypot(lead, bulge);
    const [cosine, sine] = length > 0 ? [lead / length, bulge / length] : [1, 0];
    if (row > first) off[row - 1] = length;
    const [upper, lower, between] = [diagonal[row], diagonal[row + 1], off[row]];
    diagonal[row] = cosine ** 2 * upper + 2 * cosine * sine * between + sine ** 2 * lower;
    diagonal[row + 1] = upper + lower - diagonal[row];
    off[row] = cosine * sine * (lower - upper) + (cosine ** 2 - sine ** 2) * between;
    lead = off[row];
    bulge = sine * off[row + 1];
    if (row + 1 < last) off[row + 1] *= cosine;
    rotate(vectors[row], vectors[row + 1], cosine, sine);
  }
}

/** Of a symmetric matrix, whose `rows` are used up. The largest value comes first. */
export function eigenpairs(rows: Float64Array[]): Eigenpair[] {
  const vectors = tridiagonalize(rows);
  const diagonal = rows.map((row, index) => row[index]);
  const off = rows.map((_, index) => rows[index + 1]?.[index] ?? 0);
  const negligible = Number.EPSILON * Math.max(...diagonal);
  for (let last = rows.length - 1; last > 0; last--) {
    for (let count = 0; count < MOST_SWEEPS && Math.abs(off[last - 1]) > negligible; count++) {
      sweep(diagonal, off, vectors, last, negligible);
    }
  }
  return vectors.map((vector, index) => ({ value: diagonal[index], vector })).sort((a, b) => b.value - a.value);
}
