import { type FieldTable, valueAt } from './fieldTable.ts';

/** The fields whose name or text holds the query, in any case. `name=value` asks for an exact value; either may be empty. */
export function searchFields(table: FieldTable, query: string): Int32Array {
  const [name, ...rest] = query.toLowerCase().split('=');
  const wanted = rest.length > 0 ? rest.join('=').trim() : '';
  const part = name.trim();
  if (part === '' && wanted === '') return new Int32Array();
  const isNamed = table.terms.map((term) => term.name.toLowerCase().includes(part));
  const found = new Int32Array(table.term.length);
  const number = Number(wanted);
  let count = 0;
  for (let field = 0; field < found.length; field++) {
    const value = valueAt(table, field);
    const text = typeof value === 'string' ? value.toLowerCase() : undefined;
    const matches =
      wanted === ''
        ? isNamed[table.term[field]] || text?.includes(part)
        : isNamed[table.term[field]] && (value === number || text === wanted);
    if (matches) found[count++] = field;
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
