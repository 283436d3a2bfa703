import type { Field } from '../../shared/bits/fieldLog.ts';

export interface TreeRow {
  field: Field;
  depth: number;
  /** Its indices from the top, such as `2.0.7`. It survives encoding the project again. */
  path: string;
}

/** The rows that show when the groups at `open` are unfolded. */
export function visibleRows(fields: readonly Field[], open: ReadonlySet<string>): TreeRow[] {
  const rows: TreeRow[] = [];
  function visit(siblings: readonly Field[], depth: number, prefix: string): void {
    siblings.forEach((field, index) => {
      const path = `${prefix}${index}`;
      rows.push({ field, depth, path });
      if (field.children && open.has(path)) visit(field.children, depth + 1, `${path}.`);
    });
  }
  visit(fields, 0, '');
  return rows;
}

/** The paths from the top down to the last field that starts at or before `bit`. */
export function pathsToBit(fields: readonly Field[], bit: number, prefix = ''): string[] {
  const index = fields.findLastIndex((field) => field.bit <= bit);
  if (index < 0) return [];
  const path = `${prefix}${index}`;
  return [path, ...pathsToBit(fields[index].children ?? [], bit, `${path}.`)];
}
