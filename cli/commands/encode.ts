import { extname } from 'node:path';
import { Command, Option } from 'commander';
import { encodeBundle, layersOf, textureChoices } from '../../electron/backend/encode.ts';
import { exportTasks } from '../../electron/backend/export/tasks.ts';
import { naming, readBytes } from '../../electron/backend/files.ts';
import { playerPage } from '../../electron/backend/playerPage.ts';
import { vectorizeBundle } from '../../electron/backend/vectorizeBundle.ts';
import type { TextureChoice } from '../../shared/bridge/bridge.ts';
import type { Encoded } from '../../shared/codecs/encoded.ts';
import { usualFormat } from '../../shared/codecs/losses.ts';
import { economizeMotion } from '../../shared/codecs/mesh2d/economize.ts';
import { encodeMesh2 } from '../../shared/codecs/mesh2d/encode.ts';
import { parseMeshJson } from '../../shared/codecs/mesh2d/meshJson.ts';
import type { Method } from '../../shared/codecs/mesh2d/sequence.ts';
import { defaultFrameRate } from '../../shared/document/create.ts';
import type { Actor, Bundle, Layer, Project } from '../../shared/document/document.ts';
import { fitToBytes } from '../../shared/editing/art/byteBudget.ts';
import { canChangeQuality, withQuality } from '../../shared/editing/art/pending.ts';
import { InputError } from '../../shared/errors.ts';
import type { ProgressListener } from '../../shared/progress.ts';
import type { Level } from '../../shared/texture/quantizers.ts';
import { loadInput, names, pick } from '../input.ts';
import {
  type FormatTable,
  formatFor,
  maskOption,
  megapixelsOption,
  methodOption,
  outputOption,
  qualityOption,
  UsageError,
  wholeNumber,
} from '../options.ts';
import { writeOutput } from '../output.ts';
import { encodeSequence, type SequenceSettings, sequenceOptions } from '../sequences.ts';
import { warnAbout, withProgress } from '../terminal.ts';
import { loadRendering } from './render.ts';

interface Settings extends SequenceSettings {
  quality?: Level;
  bytes?: number;
  mask?: string;
  megapixels?: number;
  method?: Method;
  economize?: boolean;
  layer?: string;
  texture?: TextureChoice;
}

interface Encoder {
  /** The settings that mean something to it. */
  takes: (keyof Settings)[];
  write(input: string, output: string, settings: Settings): Promise<void>;
}

type FileEncoder = (input: string, settings: Settings, onProgress: ProgressListener) => Promise<Encoded>;

type BundleEncoder = (
  input: string,
  loaded: Bundle,
  settings: Settings,
  onProgress: ProgressListener,
) => Promise<Encoded>;

function loading(encode: BundleEncoder): FileEncoder {
  return async (input, settings, onProgress) =>
    encode(
      input,
      await loadInput(input, { mask: settings.mask, megapixels: settings.megapixels }),
      settings,
      onProgress,
    );
}

function toSts(
  input: string,
  loaded: Bundle,
  { quality, bytes }: Settings,
  onProgress: ProgressListener,
): Promise<Encoded> {
  return naming(input, async () => {
    const actors = loaded.project.scenes.flatMap((scene) => scene.actors);
    for (const actor of actors) {
      if (quality === undefined || quality === actor.quality || canChangeQuality(actor)) continue;
      warnAbout(input)(`"${actor.name}" stays at quality ${actor.quality}, as it has no pictures to vectorize again`);
    }
    const retouched = actors.filter(({ layers }) => layers.some((layer) => layer.retouched && layer.source));
    const warnOfRedoing = ({ name }: Actor): void =>
      warnAbout(input)(`"${name}" is vectorized again, without the edits made to it by hand`);
    // A quality that is asked for and fits is kept, and so are edits by hand. Otherwise the ceiling decides.
    if (bytes === undefined || quality !== undefined || retouched.length > 0) {
      const encoded = await encodeBundle(vectorizeBundle(loaded, onProgress, quality), { format: 'sts' }, onProgress);
      if (bytes === undefined || encoded.bytes.length <= bytes) {
        retouched.filter((actor) => withQuality(actor, quality ?? actor.quality) !== actor).forEach(warnOfRedoing);
        return encoded;
      }
    }
    retouched.forEach(warnOfRedoing);
    return encodeBundle({ ...loaded, project: fitToBytes(loaded, bytes, onProgress) }, { format: 'sts' }, onProgress);
  });
}

function meshedLayer(project: Project, wanted: string | undefined): Layer {
  const layers = project.scenes.flatMap(layersOf).filter((layer) => layer.mesh);
  if (layers.length === 0) throw new InputError('none of its layers has a mesh');
  if (wanted !== undefined) return pick(layers, wanted, 'layer with a mesh');
  if (layers.length > 1) throw new InputError(`a .mesh2 holds one mesh: choose with --layer from ${names(layers)}`);
  return layers[0];
}

async function toMesh2(input: string, settings: Settings, onProgress: ProgressListener): Promise<Encoded> {
  const { method = 2, economize, layer } = settings;
  if (extname(input).toLowerCase() === '.json') {
    const json = await readBytes(input);
    return naming(input, () => {
      const { frameRate, sequences } = parseMeshJson(json);
      const rateLost = `.mesh2 holds no frame rate: it will play at ${defaultFrameRate}, not ${frameRate}`;
      const bytes = encodeMesh2(economize ? sequences.map(economizeMotion) : sequences, method);
      return { bytes, warnings: frameRate === defaultFrameRate ? [] : [rateLost] };
    });
  }
  const bundle = await loadInput(input, {});
  return naming(input, () =>
    encodeBundle(
      bundle,
      { format: 'mesh2', layer: meshedLayer(bundle.project, layer).id, method, economize },
      onProgress,
    ),
  );
}

function toMeshpack(input: string, loaded: Bundle, settings: Settings, onProgress: ProgressListener): Promise<Encoded> {
  const { texture = 'mixed', quality } = settings;
  return naming(input, () => {
    const bundle = quality === undefined ? loaded : vectorizeBundle(loaded, onProgress, quality);
    return encodeBundle(bundle, { format: 'meshpack', texture }, onProgress);
  });
}

/** Each of `--bytes` and `--texture` asks for its own format. Without them, the project decides. */
async function toPage(
  input: string,
  loaded: Bundle,
  settings: Settings,
  onProgress: ProgressListener,
): Promise<Encoded> {
  const { bytes, texture } = settings;
  if (bytes && texture)
    throw new UsageError('--bytes is for a page with an .sts, and --texture for one with a .meshpack');
  const toStream = texture || (!bytes && usualFormat(loaded.project) === 'meshpack') ? toMeshpack : toSts;
  return playerPage(loaded.project, await toStream(input, loaded, settings, onProgress));
}

async function toGlb(input: string, _: Settings, onProgress: ProgressListener): Promise<Encoded> {
  const rendering = await loadRendering(input, 'glb', { scale: 1 });
  return naming(input, () => exportTasks.glb(rendering, null, onProgress));
}

/** For the formats that are made whole in memory. */
function whole(encode: FileEncoder): Encoder['write'] {
  return async (input, output, settings) => {
    const { bytes, warnings } = await withProgress('Encoding', (onProgress) => encode(input, settings, onProgress));
    warnings.forEach(warnAbout(input));
    await writeOutput(output, bytes);
  };
}

const encoders: FormatTable<Encoder> = {
  '.sts': { takes: ['quality', 'bytes', 'mask', 'megapixels'], write: whole(loading(toSts)) },
  '.mesh2': { takes: ['method', 'economize', 'layer'], write: whole(toMesh2) },
  '.meshpack': { takes: ['texture', 'quality', 'mask', 'megapixels'], write: whole(loading(toMeshpack)) },
  '.mesh3': { takes: ['bits', 'coder', 'intra', 'keepOrder', 'rate', 'animation'], write: encodeSequence },
  '.html': { takes: ['quality', 'bytes', 'texture', 'mask', 'megapixels'], write: whole(loading(toPage)) },
  '.glb': { takes: [], write: whole(toGlb) },
};

async function encode(input: string, { output, ...settings }: Settings & { output: string }): Promise<void> {
  const encoder = formatFor(output, encoders);
  const stray = Object.keys(settings).find((name) => !encoder.takes.includes(name as keyof Settings));
  const flag = encodeCommand.options.find((option) => option.attributeName() === stray)?.long;
  if (flag) throw new UsageError(`${flag} does not apply to ${extname(output)}`);
  await encoder.write(input, output, settings);
}

export const encodeCommand = new Command('encode')
  .description('write a stream from a picture, a project, Mesh JSON or a 3D sequence')
  .argument('<input>')
  .addOption(outputOption(encoders))
  .addOption(qualityOption())
  .option('--bytes <number>', 'the most that the .sts may take', wholeNumber(1))
  .addOption(maskOption())
  .addOption(megapixelsOption())
  .addOption(methodOption())
  .option('--economize', 'let a node of the .mesh2 lag by up to a pixel where that saves bits')
  .option('--layer <name>', 'the layer whose mesh goes into the .mesh2')
  .addOption(
    new Option('--texture <kind>', 'what the layers of a .meshpack carry (default: mixed, each its own look)').choices(
      textureChoices,
    ),
  )
  .action(encode);
for (const option of sequenceOptions) encodeCommand.addOption(option);
