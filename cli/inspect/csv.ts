import type { Field } from '../../shared/bits/fieldLog.ts';

/** Text that a spreadsheet would run as a formula gets an apostrophe before it. */
function cell(value: string | number | undefined): string {
  if (typeof value !== 'string') return String(value ?? '');
  const inert = /^\s*[=+\-@]/.test(value) ? `'${value}` : value;
  return /[",;\r\n\t]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}

function* rows(fields: Field[], group: string): Generator<string> {
  for (const { name, bit, bits, value, children } of fields) {
    if (children) yield* rows(children, group ? `${group}/${name}` : name);
    else yield [group, name, bit, bits, value].map(cell).join(',');
  }
}

/** A row for each leaf, so that the `bits` column counts nothing twice. */
export function fieldsAsCsv(fields: Field[]): string {
  return ['group,name,bit,bits,value', ...rows(fields, '')].join('\n');
}
