import { TEXT } from '../bits/fieldLog.ts';
import type { FieldTable } from './fieldTable.ts';

/** The fields whose name or text holds the query, in any case. `name=value` asks for an exact value; either may be empty. */
export function searchFields(table: FieldTable, query: string): Int32Array {
  const [name, ...rest] = query.toLowerCase().split('=');
  const wanted = rest.length > 0 ? rest.join('=').trim() : '';
  const part = name.trim();
  if (part === '' && wanted === '') return new Int32Array();
  const isNamed = table.terms.map((term) => term.name.toLowerCase().includes(part));
  const isFoundText = table.texts.map((text) =>
    wanted === '' ? text.toLowerCase().includes(part) : text.toLowerCase() === wanted,
  );
  const found = new Int32Array(table.term.length);
  const number = wanted === '' ? Number.NaN : Number(wanted);
  let count = 0;
  for (let field = 0; field < found.length; field++) {
    const byName = isNamed[table.term[field]];
    const byValue = table.traits[field] === TEXT ? isFoundText[table.value[field]] : table.value[field] === number;
    if (wanted === '' ? byName || byValue : byName && byValue) found[count++] = field;
  }
  return found.slice(0, count);
}

/** The bit that an offset names, or null: a byte as `300` or `0x12C`, one of its bits as `300:5`, or a bit as `b2405`. */
export function parseOffset(text: string): number | null {
  const match = /^(?:b(?:it)?\s*(\d+)|(0x[\da-f]+|\d+)(?::([0-7]))?)$/.exec(
    text.trim().toLowerCase().replaceAll(',', ''),
  );
  if (!match) return null;
  const [, bit, byte, within = '0'] = match;
  return bit ? Number(bit) : 8 * Number(byte) + Number(within);
}
