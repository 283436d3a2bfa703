import type { FieldTable } from '../../../shared/inspect/fieldTable.ts';

/** The fields that show when the groups marked in `open` are unfolded. */
export function visibleRows({ end }: FieldTable, open: Uint8Array): Int32Array {
  const next = (field: number): number => (open[field] ? field + 1 : end[field]);
  let count = 0;
  for (let field = 0; field < end.length; field = next(field)) count++;
  const rows = new Int32Array(count);
  for (let row = 1; row < count; row++) rows[row] = next(rows[row - 1]);
  return rows;
}
