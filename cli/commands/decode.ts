import { Command } from 'commander';
import { type NamedBytes, naming, readNamed } from '../../electron/backend/files.ts';
import { packProject } from '../../electron/backend/projectFile.ts';
import { type DecodeOptions, readerFor, reportingProblems } from '../../electron/backend/streams.ts';
import { type FormatTable, formatFor, methodOption, outputOption, UsageError } from '../options.ts';
import { writeOutput } from '../output.ts';
import { warnAbout } from '../terminal.ts';

const formats: FormatTable<(file: NamedBytes, options: DecodeOptions) => Promise<Uint8Array>> = {
  '.sinew': async (file, options) => packProject(await readerFor(file).toBundle(file, options)),
  '.json': async (file, options) => Buffer.from(await readerFor(file).toJson(file, options)),
};

async function decode(input: string, { output, ...options }: DecodeOptions & { output: string }): Promise<void> {
  const convert = formatFor(output, formats);
  if (options.layer !== undefined && convert !== formats['.json'])
    throw new UsageError('--layer applies only to .json');
  const file = await readNamed(input);
  const bytes = await naming(input, () =>
    reportingProblems(warnAbout(input), (log) => convert(file, { ...options, log })),
  );
  await writeOutput(output, bytes);
}

export const decodeCommand = new Command('decode')
  .description('turn a stream into an editable project, or into JSON')
  .argument('<stream>')
  .addOption(outputOption(formats))
  .addOption(methodOption())
  .option('--layer <name>', 'the layer of a .meshpack that goes into Mesh JSON')
  .action(decode);
