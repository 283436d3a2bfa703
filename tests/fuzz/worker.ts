import { writeFileSync } from 'node:fs';
import { parentPort, workerData } from 'node:worker_threads';
import type { Format } from './formats.ts';
import { caseOf, targets } from './targets.ts';

export interface Order {
  format: Format;
  seed: number;
  /** The first case; by default the longest cut. */
  from?: number;
  /** The case after the last. */
  to: number;
  /** Where to write each case before it is tried. */
  keep?: string;
}

export type Report = { begun: number } | { opened: boolean } | { fault: string } | { done: true };

const { format, seed, from, to, keep }: Order = workerData;
const report = (message: Report) => parentPort?.postMessage(message);
const target = await targets[format]();
for (let number = from ?? -target.file.length; number < to; number++) {
  const bytes = caseOf(target, seed, number);
  if (keep) writeFileSync(keep, bytes);
  report({ begun: number });
  await target.attempt(bytes).then(
    (opened) => report({ opened }),
    (error) => report({ fault: error.stack }),
  );
}
report({ done: true });
