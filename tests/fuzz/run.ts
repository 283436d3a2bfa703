import { tmpdir } from 'node:os';
import { isAbsolute, join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { Command } from 'commander';
import { build } from 'rolldown';
import { type Format, formats } from './formats.ts';
import type { Order, Report } from './worker.ts';

/* `npm run fuzz`. The cases run in a thread, which is ended and replaced when one of them runs away. */

/** For one case. The time is the processor's, so that a busy machine raises no alarm. */
const MOST_SECONDS = 5;
const MOST_MEGABYTES = 800;
/** Of each format, for about the same time. */
const usualCases: Partial<Record<Format, number>> = { sinew: 1000, meshpack: 2000, sts: 8000 };
const OTHER_CASES = 5000;

const bundled = join(import.meta.dirname, '../../node_modules/.cache/sinew-fuzz', 'worker.js');

const cpuSeconds = () => (process.cpuUsage().user + process.cpuUsage().system) / 1e6;

interface Tally {
  opened: number;
  refused: number;
  /** By where they were thrown, so that each is told once. One that ran away has no stack, and is always told. */
  faults: Map<string, number>;
}

/** Gives the case to go on with if the thread had to be ended. */
function watch(order: Order, tally: Tally) {
  const worker = new Worker(bundled, { workerData: order, execArgv: [], resourceLimits: { stackSizeMb: 1 } });
  let running: { number: number; since: number } | undefined;
  const tell = (fault: string) => {
    const kind = fault
      .split('\n', 2)
      .join()
      .replace(/[\d.]+/g, '');
    const again = `npm run fuzz -- ${order.format} --seed ${order.seed} --only=${running?.number}`;
    if (!tally.faults.has(kind) || !fault.includes('\n'))
      console.log(`\n${again}\n${fault.split('\n', 7).join('\n')}\n`);
    tally.faults.set(kind, (tally.faults.get(kind) ?? 0) + 1);
  };
  return new Promise<number | undefined>((resolve, reject) => {
    const end = async (fault?: string) => {
      clearInterval(watchdog);
      worker.removeAllListeners('message');
      await worker.terminate();
      if (fault && !running) return reject(new Error(fault));
      if (fault) tell(fault);
      resolve(fault && running ? running.number + 1 : undefined);
    };
    const watchdog = setInterval(() => {
      if (process.memoryUsage.rss() > MOST_MEGABYTES * 1e6) end(`It took over ${MOST_MEGABYTES} MB.`);
      else if (running && cpuSeconds() - running.since > MOST_SECONDS) end(`It took over ${MOST_SECONDS} seconds.`);
    }, 100);
    worker.on('error', (error) => end(String(error.stack)));
    worker.on('message', (report: Report) => {
      if ('begun' in report) running = { number: report.begun, since: cpuSeconds() };
      else if ('opened' in report) tally[report.opened ? 'opened' : 'refused']++;
      else if ('fault' in report) tell(report.fault);
      else end();
    });
  });
}

async function fuzz(format: Format, { seed, cases, only }: { seed: number; cases?: number; only?: number }) {
  const keep = only === undefined ? undefined : join(tmpdir(), `sinew-fuzz.${format.split('-')[0]}`);
  const to = only === undefined ? (cases ?? usualCases[format] ?? OTHER_CASES) : only + 1;
  const tally: Tally = { opened: 0, refused: 0, faults: new Map() };
  const start = cpuSeconds();
  let from = only;
  do from = await watch({ format, seed, from, to, keep }, tally);
  while (from !== undefined && from < to);
  const failed = [...tally.faults.values()].reduce((sum, count) => sum + count, 0);
  const time = `${Math.round(cpuSeconds() - start)} s`;
  console.log(`${format}: ${tally.opened} opened, ${tally.refused} refused, ${failed} failed, ${time}`);
  if (keep) console.log(`The case is in ${keep}`);
  if (failed > 0) process.exitCode = 1;
}

const command = new Command('npm run fuzz --')
  .argument('[format]', `${formats.join(', ')}, or how their names begin`, '')
  .option('--seed <n>', 'chooses the damage', Number, 1)
  .option('--cases <n>', 'how many damaged files of each format follow its truncations', Number)
  .option('--only <n>', 'run one case, and keep its file', Number)
  .parse();
const chosen = formats.filter((format) => format.startsWith(command.processedArgs[0]));
if (chosen.length === 0) command.error(`Choose a format from: ${formats.join(', ')}.`);

await build({
  input: join(import.meta.dirname, 'worker.ts'),
  platform: 'node',
  external: (id) => !id.startsWith('.') && !isAbsolute(id),
  output: { dir: join(bundled, '..') },
});
for (const format of chosen) await fuzz(format, command.opts());
