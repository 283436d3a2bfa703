import { type FieldTable, fieldAt, isGroup } from '../../../shared/inspect/fieldTable.ts';
import { countBelow } from '../session.ts';

/** Bits to highlight, counted from the start of a row. They may be fractional. */
export interface Stretch {
  kind: 'shade' | 'marked' | 'selected' | 'caret';
  from: number;
  to: number;
}

interface Highlights {
  field: number;
  marked: Int32Array;
  caret: number | null;
}

/** What lies behind the bits from `start` up to `end`. Every other field is shaded, to show where fields meet. */
export function stretchesIn(
  fields: FieldTable,
  start: number,
  end: number,
  { field, marked, caret }: Highlights,
): Stretch[] {
  const stretches: Stretch[] = [];
  const add = (kind: Stretch['kind'], bit: number, bits: number): void => {
    if (bit >= end || bit + bits < start || (bits > 0 && bit + bits === start)) return;
    const [from, to] = [Math.max(bit, start) - start, Math.min(bit + bits, end) - start];
    const last = stretches.at(-1);
    if (kind === 'marked' && last?.kind === kind && from - last.to < 0.01) last.to = to;
    else stretches.push({ kind, from, to });
  };
  const [first, last] = [fieldAt(fields, start), fieldAt(fields, end)];
  for (let leaf = Math.max(0, first); leaf <= last; leaf++) {
    if (leaf % 2 === 1 && fields.bits[leaf] >= 1 && !isGroup(fields, leaf))
      add('shade', fields.bit[leaf], fields.bits[leaf]);
  }
  for (const leaf of marked.subarray(countBelow(marked, first), countBelow(marked, last + 1))) {
    if (fields.bits[leaf] > 0) add('marked', fields.bit[leaf], fields.bits[leaf]);
  }
  if (field >= 0) add('selected', fields.bit[field], fields.bits[field]);
  if (caret !== null) add('caret', caret, 0);
  return stretches;
}
