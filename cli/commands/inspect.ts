import { Command, Option } from 'commander';
import { naming, readNamed } from '../../electron/backend/files.ts';
import { inspectStream } from '../../electron/backend/streams.ts';
import type { Inspection } from '../../shared/bridge.ts';
import type { Method } from '../../shared/codecs/mesh2d/sequence.ts';
import { InputError } from '../../shared/errors.ts';
import { fieldsAsCsv } from '../inspect/csv.ts';
import { listProblems, summarize } from '../inspect/summary.ts';
import { methodOption } from '../options.ts';

interface Options {
  json?: boolean;
  csv?: boolean;
  check?: boolean;
  method?: Method;
}

function describe(inspection: Inspection, { json, csv, check }: Options): string {
  const { format, bytes, fields, problems } = inspection;
  if (json) return JSON.stringify({ format, bytes: bytes.length, fields, problems });
  if (csv) return fieldsAsCsv(fields);
  return check ? listProblems(problems) : summarize(inspection);
}

async function inspect(input: string, options: Options): Promise<void> {
  const file = await readNamed(input);
  const inspection = await naming(input, () => inspectStream(file, options.method));
  console.log(describe(inspection, options));
  const { problems } = inspection;
  const failure = problems.find(({ severity }) => severity === 'error') ?? (options.check ? problems[0] : undefined);
  if (failure) throw new InputError(`${input}: ${failure.message}`);
}

export const inspectCommand = new Command('inspect')
  .description('show what a stream holds and where its bits went')
  .argument('<stream>')
  .addOption(new Option('--json', 'print every field as a tree').conflicts('csv'))
  .option('--csv', 'print every field as a row')
  .option('--check', 'print only the problems, and fail on warnings too')
  .addOption(methodOption())
  .action(inspect);
