import { readdirSync } from 'node:fs';
import { availableParallelism, cpus, totalmem } from 'node:os';
import { dataMissing } from '../tests/support/data.ts';
import { type Benchmark, formatTable } from './report.ts';

const SUFFIX = '.bench.ts';

const subjects = readdirSync(import.meta.dirname)
  .filter((file) => file.endsWith(SUFFIX))
  .map((file) => file.slice(0, -SUFFIX.length));
const asked = process.argv.slice(2);
const unknown = asked.find((name) => !subjects.includes(name));
if (unknown) {
  console.error(`There is no benchmark "${unknown}". Choose from: ${subjects.join(', ')}.`);
  process.exit(2);
}

const memory = `${Math.round(totalmem() / 2 ** 30)} GiB`;
const runtime = `${process.platform} ${process.arch}, Node ${process.versions.node}`;
console.log(`Machine: ${cpus()[0].model.trim()}, ${availableParallelism()} cores, ${memory}, ${runtime}`);

for (const subject of asked.length > 0 ? asked : subjects) {
  const benchmark: Benchmark = (await import(`./${subject}${SUFFIX}`)).default;
  if (benchmark.needsData && dataMissing) console.log(`\nSkipped ${subject}: ${dataMissing}.`);
  else for (const table of await benchmark.run()) console.log(`\n${formatTable(table)}`);
}
