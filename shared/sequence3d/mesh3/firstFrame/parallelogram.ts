import { EXPECTED_ONE, MOST_EXPECTED, NumberModel } from '../entropy/numberModel.ts';
import type { SymbolCoder } from '../entropy/symbolCoder.ts';
import { nextCorner, previousCorner } from './halfEdges.ts';

/** Triangles whose corners name items, such as points or UV pairs, and the twins of their half-edges. */
export interface Corners {
  items: Uint32Array;
  twins: Int32Array;
}

/** For each item, the items a, b and c of two predictions a + b − c, which may be the same one. Item 0 has none. */
function findParallelograms({ items, twins }: Corners, count: number): Uint32Array {
  const terms = new Uint32Array(6 * count);
  const found = new Uint8Array(count);
  for (let item = 1; item < count; item++) terms.fill(item - 1, 6 * item, 6 * item + 6);
  for (let corner = 0; corner < items.length; corner++) {
    const item = items[corner];
    const a = items[nextCorner(corner)];
    const b = items[previousCorner(corner)];
    if (found[item] === 2 || Math.min(a, b) >= item) continue;
    const twin = twins[nextCorner(corner)];
    const c = twin >= 0 && items[twin] === b && items[nextCorner(twin)] === a ? items[previousCorner(twin)] : item;
    if (Math.max(a, b, c) < item) {
      for (let at = 6 * item + 3 * found[item]++; at < 6 * item + 6; at += 3) {
        terms[at] = a;
        terms[at + 1] = b;
        terms[at + 2] = c;
      }
    } else if (found[item] === 0) terms.fill(Math.min(a, b), 6 * item, 6 * item + 6);
  }
  return terms;
}

/**
 * Codes `width` whole numbers for each item, as residuals of the two-way parallelogram rule: the mean of the forward
 * and the backward parallelogram where both exist. An encoder reads `values`, and a decoder fills them.
 */
export function codeByParallelograms(
  coder: SymbolCoder,
  name: string,
  corners: Corners,
  values: Float64Array,
  width: number,
  bound: number,
): void {
  const count = values.length / width;
  const terms = findParallelograms(corners, count);
  const model = new NumberModel();
  const sizes = new Float64Array(count);
  for (let item = 0; item < count; item++) {
    const at = 6 * item;
    const around = item === 0 ? 0 : sizes[terms[at]] + sizes[terms[at + 1]] + sizes[terms[at + 2]] + sizes[item - 1];
    let own = 0;
    for (let axis = 0; axis < width; axis++) {
      let sum = 0;
      for (let term = at; term < at + 6 && item > 0; term += 3) {
        sum += values[width * terms[term] + axis] + values[width * terms[term + 1] + axis];
        sum -= values[width * terms[term + 2] + axis];
      }
      const predicted = Math.floor(sum / 2);
      const expected = Math.min(MOST_EXPECTED, Math.floor((around + own) / (4 + axis)));
      const residual = model.signed(coder, values[width * item + axis] - predicted, expected);
      if (Math.abs(predicted + residual) > bound) throw coder.fault('a value is out of range', name);
      values[width * item + axis] = predicted + residual;
      own += EXPECTED_ONE * Math.abs(residual);
    }
    // Items that follow a jump, such as the start of a part, are no worse predicted for it.
    sizes[item] = Math.min(Math.floor(own / width), 2 * around + 16 * EXPECTED_ONE);
  }
  coder.field(name);
}
