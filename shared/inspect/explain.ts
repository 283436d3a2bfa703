import { type FieldTable, fieldBefore, isGroup, nameOf, packingOf, valueAt } from './fieldTable.ts';
import type { Clause, Context, Entry } from './guides/entry.ts';
import { guides } from './guides/guides.ts';
import type { Inspection } from './inspection.ts';

interface Explanation {
  clause: Clause | undefined;
  meaning: string;
  /** What this value stands for, where the number does not say it all. */
  reading: string | undefined;
  /** The bits of the file that it takes or touches. */
  code: string;
  packing: ReturnType<typeof packingOf>;
}

const LONGEST_CODE = 64;

export function entryOf({ format, fields }: Pick<Inspection, 'format' | 'fields'>, field: number): Entry | undefined {
  const { entries } = guides[format];
  const { name, stage } = fields.terms[fields.term[field]];
  // The three tokens of a colour, or of a direction, share an entry.
  const [stem] = name.split('.');
  return (
    entries.get(`${stage}/${stem}`) ??
    entries.get(`${nameOf(fields, fields.parent[field])}/${stem}`) ??
    entries.get(stem) ??
    (isGroup(fields, field) ? entries.get('*') : undefined)
  );
}

export function contextOf(fields: FieldTable, field: number): Context {
  return {
    name: nameOf(fields, field),
    group: nameOf(fields, fields.parent[field]),
    bits: fields.bits[field],
    earlier: (name) => fields.value[fieldBefore(fields, field, name)] ?? 0,
  };
}

/** The whole bits that a stretch touches, as ones and zeros. */
export function bitString(bytes: Uint8Array, from: number, to: number): string {
  let text = '';
  for (let bit = Math.floor(from); bit < to; bit++) text += (bytes[Math.floor(bit / 8)] >> (7 - (bit % 8))) & 1;
  return text;
}

export function explain(inspection: Inspection, field: number): Explanation {
  const { fields, bytes } = inspection;
  const entry = entryOf(inspection, field);
  const value = valueAt(fields, field);
  const [bit, bits] = [fields.bit[field], fields.bits[field]];
  const code = bits > 0 ? bitString(bytes, bit, bit + Math.min(bits, LONGEST_CODE) - 1e-6) : '';
  return {
    clause: entry?.clause,
    meaning: entry?.meaning ?? '',
    reading: typeof value === 'number' ? entry?.read?.(value, contextOf(fields, field)) : undefined,
    code: bits > LONGEST_CODE ? `${code}…` : code,
    packing: packingOf(fields, field),
  };
}
