import { Command, Option } from 'commander';
import { naming, readBytes, readNamed } from '../../electron/backend/files.ts';
import { packProject, readProject } from '../../electron/backend/projectFile.ts';
import { reimport } from '../../electron/backend/reimport.ts';
import { vectorizeBundle } from '../../electron/backend/vectorizeBundle.ts';
import type { Actor, Bundle } from '../../shared/document/document.ts';
import { clearLayer } from '../../shared/editing/art/cut.ts';
import { mapActors } from '../../shared/editing/art/pending.ts';
import { describeMerge, mergeArt, mergeArtInto } from '../../shared/editing/art/reimport.ts';
import { InputError } from '../../shared/errors.ts';
import type { Level } from '../../shared/texture/quantizers.ts';
import { loadInput, names, pick } from '../input.ts';
import { formatFor, maskOption, megapixelsOption, outputOption, qualityOption } from '../options.ts';
import { writeOutput } from '../output.ts';
import { say, warnAbout, withProgress } from '../terminal.ts';

interface Options {
  output: string;
  mask?: string;
  megapixels?: number;
  removeBackground?: boolean;
  into?: string;
  actor?: string;
  quality?: Level;
}

const formats = { '.sinew': packProject };

/** Off each actor's backmost layer. */
function withoutBackground(bundle: Bundle): Bundle {
  const pictures = { ...bundle.pictures };
  const project = mapActors(bundle.project, (actor) => {
    const cleared = actor.layers.slice(0, 1).map((layer) => clearLayer(layer, pictures));
    Object.assign(pictures, cleared[0]?.pictures);
    return { ...actor, layers: actor.layers.toSpliced(0, 1, ...cleared.flatMap(({ layers }) => layers)) };
  });
  return { project, pictures };
}

function linkedActor({ project }: Bundle, wanted: string | undefined): Actor {
  const actors = project.scenes.flatMap((scene) => scene.actors);
  if (wanted !== undefined) return pick(actors, wanted, 'actor');
  const linked = actors.filter(({ art }) => art);
  if (linked.length === 0) throw new InputError('none of its actors was imported from one file of art');
  if (linked.length > 1) throw new InputError(`say with --actor which one is meant: ${names(linked)}`);
  return linked[0];
}

async function importInto(path: string, input: string, wanted: string | undefined): Promise<Bundle> {
  const bytes = await readBytes(path);
  const bundle = await naming(path, () => readProject(bytes, warnAbout(path)));
  const actor = await naming(path, () => linkedActor(bundle, wanted));
  const { fresh, pictures, warnings } = await reimport(await readNamed(input), actor, bundle.pictures);
  for (const warning of warnings) say(`warning: ${warning}`);
  for (const change of describeMerge(actor, mergeArt(actor, fresh))) say(change);
  const scenes = bundle.project.scenes.map((scene) => mergeArtInto(scene, actor.id, fresh));
  return { project: { ...bundle.project, scenes }, pictures: { ...bundle.pictures, ...pictures } };
}

async function importPicture(input: string, options: Options): Promise<void> {
  const { output, mask, megapixels, removeBackground, into, actor, quality } = options;
  const pack = formatFor(output, formats);
  const loaded = into ? await importInto(into, input, actor) : await loadInput(input, { mask, megapixels });
  const bundle = await withProgress('Vectorizing', (onProgress) =>
    naming(input, () => vectorizeBundle(removeBackground ? withoutBackground(loaded) : loaded, onProgress, quality)),
  );
  await writeOutput(output, await pack(bundle));
}

export const importCommand = new Command('import')
  .description('make a project from a picture or layered art (PSD, PSB, OpenRaster)')
  .argument('<art>')
  .addOption(outputOption(formats))
  .addOption(maskOption())
  .addOption(megapixelsOption())
  .addOption(new Option('--remove-background', 'lift the figure off plain paper').conflicts('mask'))
  .addOption(
    new Option('--into <project>', 'update a project that was made from this art, keeping its rig and keys').conflicts([
      'mask',
      'megapixels',
      'removeBackground',
    ]),
  )
  .option('--actor <name>', 'with --into: the actor to update')
  .addOption(qualityOption())
  .action(importPicture);
