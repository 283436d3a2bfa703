import { Command } from 'commander';
import { naming } from '../../electron/backend/files.ts';
import { packProject } from '../../electron/backend/projectFile.ts';
import { vectorizeBundle } from '../../electron/backend/vectorizeBundle.ts';
import type { Level } from '../../shared/texture/quantizers.ts';
import { loadInput } from '../input.ts';
import { formatFor, maskOption, outputOption, qualityOption } from '../options.ts';
import { writeOutput } from '../output.ts';
import { withProgress } from '../terminal.ts';

interface Options {
  output: string;
  mask?: string;
  quality?: Level;
}

const formats = { '.sinew': packProject };

async function importPicture(input: string, { output, mask, quality }: Options): Promise<void> {
  const pack = formatFor(output, formats);
  const loaded = await loadInput(input, { mask });
  const bundle = await withProgress('Vectorizing', (onProgress) =>
    naming(input, () => vectorizeBundle(loaded, onProgress, quality)),
  );
  await writeOutput(output, await pack(bundle));
}

export const importCommand = new Command('import')
  .description('make a project from a picture')
  .argument('<picture>')
  .addOption(outputOption(formats))
  .addOption(maskOption())
  .addOption(qualityOption())
  .action(importPicture);
