import { createColumns, type FieldColumns } from '../bits/fieldLog.ts';
import { type PackedBundle, packBundle, unpackBundle } from '../document/packedBundle.ts';
import type { FieldTable } from './fieldTable.ts';
import type { Inspection } from './inspection.ts';

/** A column as a byte for each step from one number to the next. Those that no byte reaches are in `others`. */
interface Steps {
  steps: Uint8Array;
  others: Float64Array;
}

type ColumnName = keyof FieldColumns | 'end';

/**
 * An inspection on its way to the page. A browser needs several times a message's size to receive it, so the columns
 * travel packed.
 */
export interface PackedInspection extends Omit<Inspection, 'decoded' | 'fields'> {
  decoded: PackedBundle | null;
  fields: Omit<FieldTable, ColumnName>;
  columns: Record<ColumnName, Steps>;
}

const [NO_STEP, NOT_A_NUMBER, OTHER] = [127, 254, 255];

/** Steps are shorter between fields of the same name in these columns, and between neighbours in the others. */
const BY_TERM: string[] = ['value', 'parent'] satisfies ColumnName[];

/** Uses `column` up. A number steps from the last one in its lane; without `lanes` there is only one. */
function pack(column: Float64Array, lanes: Int32Array | null, laneCount: number): Steps {
  const lasts = new Float64Array(laneCount);
  const steps = new Uint8Array(column.length);
  let otherCount = 0;
  for (let at = 0; at < column.length; at++) {
    const lane = lanes ? lanes[at] : 0;
    const last = lasts[lane];
    const value = column[at];
    const step = (value - last) | 0;
    if (Number.isNaN(value)) {
      steps[at] = NOT_A_NUMBER;
      continue;
    }
    if (last + step === value && step >= -NO_STEP && step < NOT_A_NUMBER - NO_STEP) steps[at] = NO_STEP + step;
    else {
      steps[at] = OTHER;
      column[otherCount++] = value;
    }
    lasts[lane] = value;
  }
  return { steps, others: column.slice(0, otherCount) };
}

function unpack(
  { steps, others }: Steps,
  column: Float64Array,
  lanes: Int32Array | null,
  laneCount: number,
): Float64Array {
  const lasts = new Float64Array(laneCount);
  for (let at = 0, other = 0; at < steps.length; at++) {
    const lane = lanes ? lanes[at] : 0;
    const step = steps[at];
    if (step !== NOT_A_NUMBER) lasts[lane] = step === OTHER ? others[other++] : lasts[lane] + (step - NO_STEP);
    column[at] = step === NOT_A_NUMBER ? Number.NaN : lasts[lane];
  }
  return column;
}

export function packInspection({
  decoded,
  fields: { terms, texts, vectors, ...table },
  ...rest
}: Inspection): PackedInspection {
  // Through one kind of array, the loops are compiled once.
  const scratch = new Float64Array(table.bit.length);
  const columns = Object.entries(table).map(([name, column]) => {
    scratch.set(column);
    return [name, pack(scratch, BY_TERM.includes(name) ? table.term : null, terms.length)];
  });
  return {
    ...rest,
    decoded: decoded && packBundle(decoded),
    fields: { terms, texts, vectors },
    columns: Object.fromEntries(columns),
  };
}

export function unpackInspection({ decoded, fields, columns, ...rest }: PackedInspection): Inspection {
  const scratch = new Float64Array(columns.bit.steps.length);
  const table = { ...createColumns(scratch.length), end: new Int32Array(scratch.length) };
  // `term` comes first.
  for (const name of Object.keys(table) as ColumnName[]) {
    table[name].set(unpack(columns[name], scratch, BY_TERM.includes(name) ? table.term : null, fields.terms.length));
  }
  return {
    ...rest,
    decoded: decoded && unpackBundle(decoded),
    fields: { ...fields, ...table },
  };
}
