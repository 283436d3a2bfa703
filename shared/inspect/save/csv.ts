import { printable } from '../../printable.ts';
import { entryOf } from '../explain.ts';
import { groupsAround, isGroup, nameOf, titleOf, valueAt } from '../fieldTable.ts';
import type { Inspection } from '../inspection.ts';
import { labelOf, primitiveAt } from '../primitive.ts';

/** Text that a spreadsheet would run as a formula gets an apostrophe before it. */
function cell(value: string | number | undefined): string {
  if (typeof value !== 'string') return String(value ?? '');
  const text = printable(/^\s*[=+\-@]/.test(value) ? `'${value}` : value);
  // Some spreadsheets split at semicolons whatever the quotes say, and would find a formula after one.
  return /[",;]/.test(text) ? `"${text.replaceAll('"', '""').replace(/;(?=\s*[=+\-@])/g, ";'")}"` : text;
}

/** A row for each leaf, so that the `bits` column counts nothing twice. */
export function* csvOf(inspection: Inspection): Generator<string> {
  const { fields } = inspection;
  yield 'group,name,bit,bits,value,clause,status,layer,primitive,frame\n';
  let group = { field: -1, path: '' };
  for (let field = 0; field < fields.bit.length; field++) {
    if (isGroup(fields, field)) continue;
    if (group.field !== fields.parent[field]) {
      const titles = groupsAround(fields, field).map((around) => titleOf(fields, around));
      group = { field: fields.parent[field], path: cell(titles.join('/')) };
    }
    const clause = entryOf(inspection, field)?.clause;
    const primitive = primitiveAt(inspection, fields.primitive[field]);
    const cells = [
      nameOf(fields, field),
      fields.bit[field],
      fields.bits[field],
      valueAt(fields, field),
      clause?.number,
      clause?.status,
      primitive?.layer?.name,
      primitive && labelOf(primitive),
      fields.frame[field] < 0 ? undefined : fields.frame[field],
    ];
    yield `${group.path},${cells.map(cell).join(',')}\n`;
  }
}
