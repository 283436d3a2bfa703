import { Command } from 'commander';
import { exportTasks } from '../../electron/backend/export/tasks.ts';
import { type NamedBytes, naming, readNamed } from '../../electron/backend/files.ts';
import { packProject } from '../../electron/backend/projectFile.ts';
import { type DecodeOptions, readerFor, reportingProblems } from '../../electron/backend/streams.ts';
import { InputError } from '../../shared/errors.ts';
import {
  type FormatTable,
  type FrameRange,
  formatFor,
  framesOption,
  methodOption,
  outputOption,
  UsageError,
} from '../options.ts';
import { writeOutput } from '../output.ts';
import { decodeSequence, holdsSequence } from '../sequences.ts';
import { warnAbout, withProgress } from '../terminal.ts';
import { loadRendering } from './render.ts';

interface Options extends DecodeOptions {
  frames?: FrameRange;
}

type Converter = (input: string, options: Options) => Promise<Uint8Array>;

function reading(convert: (file: NamedBytes, options: DecodeOptions) => Promise<Uint8Array>): Converter {
  return async (input, options) => {
    if (options.frames) throw new UsageError('--frames applies only to a .mesh3, or to writing a .glb');
    const file = await readNamed(input);
    return naming(input, () => reportingProblems(warnAbout(input), (log) => convert(file, { ...options, log })));
  };
}

async function toGlb(input: string, { method, frames }: Options): Promise<Uint8Array> {
  const rendering = await loadRendering(input, 'glb', { scale: 1, method, frames });
  const { bytes, warnings } = await withProgress('Decoding', (onProgress) =>
    naming(input, () => exportTasks.glb(rendering, null, onProgress)),
  );
  warnings.forEach(warnAbout(input));
  return bytes;
}

/** For 2D streams. */
const formats: FormatTable<Converter> = {
  '.sinew': reading(async (file, options) => packProject(await readerFor(file).toBundle(file, options))),
  '.json': reading(async (file, options) => Buffer.from(await readerFor(file).toJson(file, options))),
  '.glb': toGlb,
  '/': (input) => {
    throw new InputError(`${input}: only a .mesh3 decodes to OBJ frames; for pictures, use \`sinew render\``);
  },
};

async function decode(input: string, { output, ...options }: Options & { output: string }): Promise<void> {
  const convert = formatFor(output, formats);
  if (options.layer !== undefined && convert !== formats['.json'])
    throw new UsageError('--layer applies only to .json');
  if (!(await holdsSequence(input))) return writeOutput(output, await convert(input, options));
  const stray = Object.keys(options).find((name) => name !== 'frames');
  if (stray) throw new UsageError(`--${stray} does not apply to .mesh3`);
  return decodeSequence(input, output, options.frames);
}

export const decodeCommand = new Command('decode')
  .description('turn a stream into an editable project, JSON, a GLB or OBJ frames')
  .argument('<stream>')
  .addOption(outputOption(formats))
  .addOption(methodOption())
  .option('--layer <name>', 'the layer of a .meshpack that goes into Mesh JSON')
  .addOption(framesOption())
  .action(decode);
