import { pipeline } from 'node:stream/promises';
import { Command, Option } from 'commander';
import { naming, readNamed } from '../../electron/backend/files.ts';
import { inspectStream } from '../../electron/backend/streams.ts';
import type { Method } from '../../shared/codecs/mesh2d/sequence.ts';
import { InputError } from '../../shared/errors.ts';
import { type SaveFormat, saved } from '../../shared/inspect/save/save.ts';
import { listProblems, summarize } from '../inspect/summary.ts';
import { methodOption, wholeNumber } from '../options.ts';

interface Options extends Partial<Record<SaveFormat, boolean>> {
  check?: boolean;
  scene?: number;
  frame?: number;
  method?: Method;
}

async function inspect(input: string, options: Options): Promise<void> {
  const { check, scene = 0, frame = 0 } = options;
  const file = await readNamed(input);
  const inspection = await naming(input, () => inspectStream(file, options.method));
  const { problems, decoded } = inspection;
  const failure = problems.find(({ severity }) => severity === 'error' || (check && severity === 'warning'));
  const format = (['json', 'csv', 'svg'] as const).find((name) => options[name]);
  if (format === 'svg' && inspection.format === 'mesh3') {
    throw new InputError(`${input}: it is a 3D sequence, and only 2D streams have a drawing`);
  }
  if (format === 'svg' && frame >= (decoded?.project.scenes[scene]?.frameCount ?? 0)) {
    throw new InputError(`${input}: ${failure?.message ?? `it has no frame ${frame} in scene ${scene}`}`);
  }
  if (format) await pipeline(saved(inspection, format, scene, frame), process.stdout, { end: false });
  else console.log(check ? listProblems(problems) : summarize(inspection));
  if (failure) throw new InputError(`${input}: ${failure.message}`);
}

export const inspectCommand = new Command('inspect')
  .description('show what a stream holds and where its bits went')
  .argument('<stream>')
  .addOption(new Option('--json', 'print every field as a tree').conflicts(['csv', 'svg']))
  .addOption(new Option('--csv', 'print every field as a row').conflicts('svg'))
  .option('--svg', 'print the primitives as a drawing')
  .option('--scene <n>', 'the scene of the drawing, by number', wholeNumber(0))
  .option('--frame <n>', 'the frame of the drawing', wholeNumber(0))
  .option('--check', 'print only the problems, and fail on warnings too')
  .addOption(methodOption())
  .action(inspect);
