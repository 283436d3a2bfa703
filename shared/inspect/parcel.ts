import { createColumns, type FieldColumns } from '../bits/fieldLog.ts';
import type { Pictures } from '../project/document.ts';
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
 * travel packed. The project's many small objects cross a thread and a socket much faster as JSON.
 */
export interface Parcel extends Omit<Inspection, 'decoded' | 'fields'> {
  decoded: { json: Uint8Array; pictures: Pictures } | null;
  fields: Omit<FieldTable, ColumnName>;
  columns: Record<ColumnName, Steps>;
}

const [NO_STEP, NOT_A_NUMBER, OTHER] = [127, 254, 255];

/** Uses `column` up. */
function pack(column: Float64Array): Steps {
  const steps = new Uint8Array(column.length);
  let otherCount = 0;
  for (let at = 0, last = 0; at < column.length; at++) {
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
    last = value;
  }
  return { steps, others: column.slice(0, otherCount) };
}

function unpack({ steps, others }: Steps, column: Float64Array): Float64Array {
  for (let at = 0, other = 0, last = 0; at < steps.length; at++) {
    const step = steps[at];
    if (step !== NOT_A_NUMBER) last = step === OTHER ? others[other++] : last + (step - NO_STEP);
    column[at] = step === NOT_A_NUMBER ? Number.NaN : last;
  }
  return column;
}

export function wrapParcel({ decoded, fields: { terms, texts, vectors, ...table }, ...rest }: Inspection): Parcel {
  // Through one kind of array, the loops are compiled once.
  const scratch = new Float64Array(table.bit.length);
  const columns = Object.entries(table).map(([name, column]) => {
    scratch.set(column);
    return [name, pack(scratch)];
  });
  return {
    ...rest,
    decoded: decoded && { json: new TextEncoder().encode(JSON.stringify(decoded.project)), pictures: decoded.pictures },
    fields: { terms, texts, vectors },
    columns: Object.fromEntries(columns),
  };
}

export function openParcel({ decoded, fields, columns, ...rest }: Parcel): Inspection {
  const scratch = new Float64Array(columns.bit.steps.length);
  const table = { ...createColumns(scratch.length), end: new Int32Array(scratch.length) };
  for (const name of Object.keys(table) as ColumnName[]) table[name].set(unpack(columns[name], scratch));
  return {
    ...rest,
    decoded: decoded && { project: JSON.parse(new TextDecoder().decode(decoded.json)), pictures: decoded.pictures },
    fields: { ...fields, ...table },
  };
}
