import { printable } from '../shared/printable.ts';
import type { ProgressListener } from '../shared/progress.ts';

const BAR_WIDTH = 30;
const CLEAR_LINE = '\r\x1b[K';

/** One line on standard error, in place of any progress bar. */
export function say(message: string): void {
  process.stderr.write(`${process.stderr.isTTY ? CLEAR_LINE : ''}sinew: ${printable(message)}\n`);
}

/** Shows `label` in a terminal for as long as `work` takes. */
export function withStatus<Result>(label: string, work: () => Result): Result {
  if (process.stderr.isTTY) process.stderr.write(label);
  const result = work();
  if (process.stderr.isTTY) process.stderr.write(CLEAR_LINE);
  return result;
}

export function warnAbout(file: string): (message: string) => void {
  return (message) => say(`warning: ${file}: ${message}`);
}

/** Shows a bar on standard error while `work` runs, unless that is a file or a pipe. */
export async function withProgress<Result>(
  label: string,
  work: (onProgress: ProgressListener) => Result | Promise<Result>,
): Promise<Result> {
  if (!process.stderr.isTTY) return work(() => {});
  let shown = -1;
  try {
    return await work((done) => {
      const percent = Math.floor(done * 100);
      if (percent === shown) return;
      shown = percent;
      const bar = '█'.repeat(Math.round(done * BAR_WIDTH)).padEnd(BAR_WIDTH, '░');
      process.stderr.write(`${CLEAR_LINE}${label} ${bar} ${percent}%`);
    });
  } finally {
    process.stderr.write(CLEAR_LINE);
  }
}

export function plural(count: number, noun: string): string {
  const ending = noun.endsWith('ch') ? 'es' : 's';
  return `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : ending}`;
}
