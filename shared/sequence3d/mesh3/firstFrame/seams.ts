import { NumberModel } from '../entropy/numberModel.ts';
import type { SymbolCoder } from '../entropy/symbolCoder.ts';
import { symbolTables } from '../entropy/symbolTable.ts';
import { nextCorner, previousCorner } from './halfEdges.ts';
import type { Corners } from './parallelogram.ts';

/* The corners at one point may differ, in their vertex or their UV pair. Those that agree share a wedge. */

const [AS_AHEAD, AS_BEHIND, NEW, EARLIER] = [0, 1, 2, 3];
const CHOICES = 4;

interface Wedges {
  /** For each corner. Wedges are numbered as they first appear. */
  items: Uint32Array;
  /** The first corner of each. */
  firstCorners: number[];
}

/** `labels` are the encoder's: equal for the corners of a wedge, and for no others. */
export function codeSeams(
  coder: SymbolCoder,
  name: string,
  { items: points, twins }: Corners,
  labels?: Uint32Array,
): Wedges {
  const items = new Uint32Array(points.length);
  const firstCorners: number[] = [];
  const isMet = new Uint8Array(points.length);
  const wedgeOfLabel = new Map<number, number>();
  const tables = symbolTables(4 * CHOICES, CHOICES);
  const distances = new NumberModel();
  let choice = NEW;
  for (let corner = 0; corner < points.length; corner++) {
    const [out, back] = [twins[corner], twins[previousCorner(corner)]];
    const ahead = out >= 0 && out < corner ? items[nextCorner(out)] : -1;
    const behind = back >= 0 && back < corner ? items[back] : -1;
    const fresh = firstCorners.length;
    let wedge = (labels && wedgeOfLabel.get(labels[corner])) ?? fresh;
    if (isMet[points[corner]]) {
      const context = 4 * choice + (ahead < 0 ? 0 : 1) + (behind < 0 || behind === ahead ? 0 : 2);
      const own = wedge === ahead ? AS_AHEAD : wedge === behind ? AS_BEHIND : wedge === fresh ? NEW : EARLIER;
      choice = coder.symbol(tables[context], own);
      if (choice === EARLIER) wedge = fresh - distances.unsigned(coder, fresh - wedge);
      else wedge = choice === NEW ? fresh : choice === AS_AHEAD ? ahead : behind;
      if (wedge !== fresh && points[firstCorners[wedge]] !== points[corner]) {
        throw coder.fault('a corner takes after another point', name);
      }
    }
    isMet[points[corner]] = 1;
    items[corner] = wedge;
    if (wedge < fresh) continue;
    firstCorners.push(corner);
    if (labels) wedgeOfLabel.set(labels[corner], wedge);
  }
  coder.field(name);
  return { items, firstCorners };
}
