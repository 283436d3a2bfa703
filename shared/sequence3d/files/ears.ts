import type { Positions } from '../sequence.ts';
import { checkLimit } from './limits.ts';

/** x, y pairs of the face as seen along the largest component of its normal (Newell's), so that it runs anticlockwise. */
function flatten(face: Uint32Array, positions: Positions): number[] {
  const offset = (corner: number, axis: number): number =>
    positions[3 * face[corner] + (axis % 3)] - positions[3 * face[0] + (axis % 3)];
  const normal = [0, 0, 0];
  for (let corner = 2; corner < face.length; corner++) {
    for (let axis = 0; axis < 3; axis++) {
      normal[axis] +=
        offset(corner - 1, axis + 1) * offset(corner, axis + 2) -
        offset(corner - 1, axis + 2) * offset(corner, axis + 1);
    }
  }
  const sizes = normal.map(Math.abs);
  const along = sizes.indexOf(Math.max(...sizes));
  const points: number[] = [];
  for (let corner = 0; corner < face.length; corner++) {
    points.push(offset(corner, along + 1), Math.sign(normal[along]) * offset(corner, along + 2));
  }
  return points;
}

/**
 * Cuts a face into triangles, given as its own corners counted from 0. There are always two fewer than corners: one
 * that lies on a straight edge now may bend it in a later frame, so none is left out as a general triangulator would.
 */
export function clipEars(face: Uint32Array, positions: Positions): number[] {
  const count = face.length;
  const points = flatten(face, positions);
  const turn = (a: number, b: number, c: number): number =>
    (points[2 * b] - points[2 * a]) * (points[2 * c + 1] - points[2 * a + 1]) -
    (points[2 * b + 1] - points[2 * a + 1]) * (points[2 * c] - points[2 * a]);
  const coincide = (a: number, b: number): boolean =>
    points[2 * a] === points[2 * b] && points[2 * a + 1] === points[2 * b + 1];
  const corners = Array.from(face.keys());
  const before = corners.map((corner) => (corner + count - 1) % count);
  const after = corners.map((corner) => (corner + 1) % count);
  // Only these can lie in a would-be ear.
  const dents = new Set(corners.filter((corner) => turn(before[corner], corner, after[corner]) <= 0));
  if (dents.size > 0) checkLimit('corners in a concave face', count);

  const isEar = (b: number): boolean => {
    const [a, c] = [before[b], after[b]];
    if (turn(a, b, c) <= 0) return dents.size === 0;
    for (const dent of dents) {
      const inside = turn(a, b, dent) >= 0 && turn(b, c, dent) >= 0 && turn(c, a, dent) >= 0;
      if (inside && !coincide(dent, a) && !coincide(dent, b) && !coincide(dent, c)) return false;
    }
    return true;
  };
  const ears = corners.map(isEar);
  const triangles: number[] = [];
  for (let left = count, tip = 1; left > 2; left--) {
    // A face that crosses itself may have no ear, and then any corner will do.
    for (let tried = 0; tried < left && !ears[tip]; tried++) tip = after[tip];
    const [a, c] = [before[tip], after[tip]];
    triangles.push(a, tip, c);
    after[a] = c;
    before[c] = a;
    dents.delete(tip);
    ears[a] = isEar(a);
    ears[c] = isEar(c);
    tip = c;
  }
  return triangles;
}
