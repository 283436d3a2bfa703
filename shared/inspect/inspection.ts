import type { FieldLog, Problem, Scope } from '../bits/fieldLog.ts';
import type { Bundle } from '../document/document.ts';
import type { StreamError } from '../errors.ts';
import { Catalogue, type Run } from './catalogue.ts';
import { checkStream } from './check.ts';
import { coverUnread, type FieldTable, tabulate } from './fieldTable.ts';
import { guides, type StreamFormat } from './guides/guides.ts';
import type { SequenceFacts } from './sequence.ts';
import { type Spending, spendingOf } from './spending.ts';

/** A stream as its decoder read it. After an error, all that came before is here. */
export interface Inspection {
  format: StreamFormat;
  bytes: Uint8Array;
  fields: FieldTable;
  /** The gravest first, and then in the order of the file. */
  problems: Problem[];
  /** What plays; null if the stream broke before anything could. */
  decoded: Bundle | null;
  /** What a `.mesh3` has instead, if its first frame is whole. */
  sequence?: SequenceFacts;
  runs: Run[];
  scopes: Scope[];
  /** For each mesh: the number of its node 0, and the steps of its motion planes as `FieldLog` has them. */
  predictions: { firstNode: number; steps: Uint32Array }[];
  spending: Spending;
}

/** What came before any damage, and the damage. */
export interface Salvaged {
  decoded: Bundle | null;
  sequence?: SequenceFacts;
  error: StreamError | null;
}

const SEVERITIES: Problem['severity'][] = ['error', 'warning', 'note'];

export function scopeAt({ scopes }: Pick<Inspection, 'scopes'>, bit: number): Scope | undefined {
  return scopes.findLast((scope) => scope.bit <= bit);
}

/** Takes the log over. */
export function inspectionOf(
  format: StreamFormat,
  bytes: Uint8Array,
  log: FieldLog,
  { decoded, sequence, error }: Salvaged,
): Inspection {
  if (error) {
    log.problems.push({ severity: 'error', bit: error.bit, message: error.message });
    coverUnread(log, 8 * bytes.length);
  }
  const catalogue = new Catalogue(decoded?.project.scenes ?? []);
  const fields = tabulate(log, (primitive, scope) => catalogue.identify(primitive, scope), guides[format].innerDates);
  const predictions = log.predictions.flatMap(({ bit, layer, steps }) => {
    const scope = scopeAt(log, bit);
    const firstNode = scope ? catalogue.identify({ kind: 'node', layer, index: 0 }, scope) : -1;
    return firstNode < 0 ? [] : [{ firstNode, steps }];
  });
  const stream = { format, bytes, fields, decoded, sequence, runs: catalogue.runs, scopes: log.scopes, predictions };
  const problems = [...log.problems, ...checkStream(stream)].sort(
    (a, b) => SEVERITIES.indexOf(a.severity) - SEVERITIES.indexOf(b.severity) || a.bit - b.bit,
  );
  return { ...stream, problems, spending: spendingOf(stream, guides[format].blocks) };
}
