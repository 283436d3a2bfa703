import {
  type FieldColumns,
  type FieldLog,
  GROUP,
  type PrimitiveRef,
  type Scope,
  TEXT,
  type Term,
} from '../bits/fieldLog.ts';

/**
 * A stream's fields in the order of the file, each group before its children. So `bit` never falls, and all that a
 * group holds lies between it and its `end`. `primitive` numbers those of the catalogue.
 */
export interface FieldTable extends FieldColumns {
  end: Int32Array;
  terms: Term[];
  texts: string[];
  /** As `FieldLog.vectors`. */
  vectors: Int32Array;
}

/** Positions closer than this differ only by rounding. */
const EPSILON = 1e-6;

/** Gives a leaf named `unread` to each stretch that a decoder did not get to, so that the leaves cover the file. */
export function coverUnread(log: FieldLog, fileBits: number): void {
  const { count, columns } = log;
  const reached = columns.bit.slice(0, count);
  let top = 0;
  for (let field = 0; field < count; field++) {
    const end = columns.bit[field] + columns.bits[field];
    if (columns.parent[field] < 0) top = end;
    else reached[columns.parent[field]] = end;
  }
  log.about(undefined);
  log.begin('');
  const cover = (group: number, bit: number, end: number): void => {
    if (end - bit > EPSILON) log.add({ name: 'unread', bit, bits: end - bit }, group);
  };
  for (let field = 0; field < count; field++) {
    if (columns.traits[field] === GROUP) cover(field, reached[field], columns.bit[field] + columns.bits[field]);
  }
  cover(-1, top, fileBits);
}

/** Sub-streams are read in turns, so a log's order is not the file's. Gives each field's place in that, and its end. */
function fileOrder(parent: Int32Array, count: number): { place: Int32Array; end: Int32Array } {
  const sizes = new Int32Array(count).fill(1);
  for (let field = count - 1; field >= 0; field--) if (parent[field] >= 0) sizes[parent[field]] += sizes[field];
  const place = new Int32Array(count);
  const end = new Int32Array(count);
  /** For each group, after the top level's: where its next child goes. */
  const next = new Int32Array(count + 1);
  for (let field = 0; field < count; field++) {
    place[field] = next[parent[field] + 1];
    end[place[field]] = next[parent[field] + 1] += sizes[field];
    next[field + 1] = place[field] + 1;
  }
  return { place, end };
}

/** In place, since the columns are the bulk of a long stream's memory. */
function reordered(columns: FieldColumns, place: Int32Array): FieldColumns {
  const isInOrder = place.every((at, field) => at === field);
  const scratch = new Float64Array(isInOrder ? 0 : place.length);
  const entries = Object.entries(columns).map(([name, whole]) => {
    const column = whole.subarray(0, place.length);
    for (let field = 0; field < scratch.length; field++) scratch[place[field]] = column[field];
    column.set(scratch);
    return [name, column];
  });
  return Object.fromEntries(entries);
}

/** Uses the log up. `identify` is asked once about each primitive, in the order of the file. */
export function tabulate(
  log: FieldLog,
  identify: (primitive: PrimitiveRef, scope: Scope) => number,
  innerDates = false,
): FieldTable {
  const { count, columns, scopes } = log;
  const { place, end } = fileOrder(columns.parent, count);
  const { parent, frame } = columns;
  for (let field = 0; field < count; field++) {
    const group = parent[field];
    if (group < 0) continue;
    // As a rule the outermost date counts: a package's sample knows its frame, and the planes within it do not.
    if (frame[group] >= 0 && !(innerDates && frame[field] >= 0)) frame[field] = frame[group];
    parent[field] = place[group];
  }
  const table: FieldTable = {
    ...reordered(columns, place),
    end,
    terms: log.terms,
    texts: log.texts,
    vectors: log.vectors.slice(),
  };
  for (let at = 0; at < table.vectors.length; at += 5) table.vectors[at] = place[table.vectors[at]];

  const UNASKED = -2;
  const ids = new Int32Array(log.primitives.length).fill(UNASKED);
  for (let field = 0, scope = 0; field < count; field++) {
    const ref = table.primitive[field];
    if (ref < 0) continue;
    while (scope + 1 < scopes.length && scopes[scope + 1].bit <= table.bit[field]) scope++;
    if (ids[ref] === UNASKED) ids[ref] = identify(log.primitives[ref], scopes[scope]);
    table.primitive[field] = ids[ref];
  }
  return table;
}

export function nameOf({ terms, term }: FieldTable, field: number): string {
  return terms[term[field]]?.name ?? '';
}

export function valueAt({ traits, texts, value }: FieldTable, field: number): number | string | undefined {
  if (traits[field] === TEXT) return texts[value[field]];
  return Number.isNaN(value[field]) ? undefined : value[field];
}

export function isGroup({ traits }: FieldTable, field: number): boolean {
  return traits[field] === GROUP;
}

/** A group is told from its like by its number, as in "node 7". */
export function titleOf(table: FieldTable, field: number): string {
  const number = isGroup(table, field) ? valueAt(table, field) : undefined;
  return number === undefined ? nameOf(table, field) : `${nameOf(table, field)} ${number}`;
}

/** From the top down, without the field itself. */
export function groupsAround({ parent }: FieldTable, field: number): number[] {
  const groups: number[] = [];
  for (let group = parent[field]; group >= 0; group = parent[group]) groups.unshift(group);
  return groups;
}

/** The leaf that holds `bit`, which may be fractional; the last leaf for one beyond the file. */
export function fieldAt(table: FieldTable, bit: number): number {
  let before = -1;
  for (let after = table.bit.length; after - before > 1; ) {
    const middle = (before + after) >> 1;
    if (table.bit[middle] <= bit + EPSILON) before = middle;
    else after = middle;
  }
  return before;
}

/** The last field of this name before `field`, or −1. */
export function fieldBefore(table: FieldTable, field: number, name: string): number {
  let earlier = field - 1;
  while (earlier >= 0 && nameOf(table, earlier) !== name) earlier--;
  return earlier;
}

/** How a token of a sub-stream is packed (4.11); null for any other field. */
export function packingOf(table: FieldTable, field: number): 'range' | 'Huffman' | null {
  const group = table.parent[field];
  if (!isSubStream(table, group) || table.value[group + 1] === 0 || field <= group + 3) return null;
  return table.value[group + 2] === 1 ? 'Huffman' : 'range';
}

export function isSubStream(table: FieldTable, field: number): boolean {
  return table.parent[field + 1] === field && field >= 0 && nameOf(table, field + 1) === 'bPresent';
}
