import { availableParallelism } from 'node:os';
import { Command, InvalidArgumentError, Option } from 'commander';
import { layersOf } from '../../electron/backend/encode.ts';
import { ownThread, workerThreads } from '../../electron/backend/export/exporter.ts';
import { writeRendering } from '../../electron/backend/export/writers.ts';
import { naming } from '../../electron/backend/files.ts';
import { locate } from '../../electron/backend/locations.ts';
import { vectorizeShown } from '../../electron/backend/vectorizeBundle.ts';
import type { Method } from '../../shared/codecs/mesh2d/sequence.ts';
import type { Look } from '../../shared/document/document.ts';
import { createRendering, type RenderFormat, type Rendering, writtenSize } from '../../shared/export/rendering.ts';
import type { Rgb } from '../../shared/image/bitmap.ts';
import { loadInput, names, pick } from '../input.ts';
import {
  type FormatTable,
  type FrameRange,
  formatFor,
  framesOption,
  methodOption,
  outputOption,
  positiveNumber,
  UsageError,
  wholeNumber,
} from '../options.ts';
import { reportWritten } from '../output.ts';
import { plural, warnAbout, withProgress } from '../terminal.ts';

interface RenderingOptions {
  frame?: number;
  frames?: FrameRange;
  scale: number;
  look?: Look;
  scene?: string;
  background?: Rgb | 'none';
  matte?: Rgb;
  method?: Method;
}

interface Options extends RenderingOptions {
  output: string;
  threads?: number;
}

const FORMATS: FormatTable<RenderFormat> = {
  '.png': 'png',
  '.gif': 'gif',
  '.webp': 'webp',
  '.apng': 'apng',
  '.mp4': 'mp4',
  '.webm': 'webm',
  '.json': 'sheet',
  '.glb': 'glb',
  '/': 'frames',
};

function parseColor(text: string): Rgb {
  const digits = /^#?([\da-f]{2})([\da-f]{2})([\da-f]{2})$/i.exec(text);
  if (!digits) throw new InvalidArgumentError('Give six hexadecimal digits, such as ffffff.');
  return digits.slice(1).map((pair) => Number.parseInt(pair, 16)) as Rgb;
}

/** The rendering that a file and the options ask for. */
export async function loadRendering(
  input: string,
  format: RenderFormat,
  options: RenderingOptions,
): Promise<Rendering> {
  const { frame, frames, scale, look, matte, method } = options;
  const warn = warnAbout(input);
  const { project, pictures } = await loadInput(input, { method });
  return naming(input, async () => {
    const chosen = options.scene === undefined ? project.scenes[0] : pick(project.scenes, options.scene, 'scene');
    if (options.scene === undefined && project.scenes.length > 1) {
      warn(`only the first of its scenes is taken: ${names(project.scenes)}`);
    }
    if (look === 'picture' && layersOf(chosen).some(({ source }) => !source)) {
      warn('layers without a picture are drawn from what they have');
    }
    const [first, last] = frames ?? (frame === undefined ? [0, chosen.frameCount - 1] : [frame, frame]);
    const background = options.background === 'none' ? null : (options.background ?? chosen.background);
    if (matte && background) warn('the matte does not show, as there is a background: add --background none');
    const vectorized = await withProgress('Vectorizing', (onProgress) =>
      vectorizeShown({ project: { ...project, scenes: [chosen] }, pictures }, onProgress, look),
    );
    return createRendering(vectorized.project.scenes[0], pictures, {
      format,
      first,
      last,
      scale,
      background,
      matte,
      look,
    });
  });
}

async function render(input: string, options: Options): Promise<void> {
  const { output, frames, threads = availableParallelism() } = options;
  const format = formatFor(output, FORMATS);
  if (format === 'png' && frames && frames[0] < frames[1]) {
    throw new UsageError(`${output} holds one frame: for more, write a folder (DIR/) or an animation`);
  }
  if (options.matte && format !== 'gif') throw new UsageError('--matte applies to GIF only');
  const rendering = await loadRendering(input, format, options);
  const alone = threads === 1 || rendering.frames.length === 1 || format === 'glb';
  const pool = alone ? ownThread(rendering) : workerThreads(rendering, locate().painter, threads);
  const warnings = await withProgress('Rendering', (onProgress) => writeRendering(output, rendering, pool, onProgress));
  warnings.forEach(warnAbout(input));
  const { width, height } = writtenSize(rendering);
  reportWritten(output, `${plural(rendering.frames.length, 'frame')} of ${width}×${height}`);
}

export const renderCommand = new Command('render')
  .description('draw the frames of a project or a stream')
  .argument('<input>')
  .addOption(outputOption(FORMATS))
  .addOption(new Option('--frame <number>', 'one frame, from 0').argParser(wholeNumber(0)).conflicts('frames'))
  .addOption(framesOption())
  .option('--scale <factor>', "of the scene's size", positiveNumber, 1)
  .addOption(new Option('--look <look>', 'draw every layer this way').choices(['picture', 'synthesized']))
  .option('--scene <name>', 'by name, or by number from 0 (default: the first)')
  .option('--background <rrggbb|none>', "in place of the scene's", (text) =>
    text === 'none' ? text : parseColor(text),
  )
  .option('--matte <rrggbb>', 'blend the soft edges of a transparent GIF with this colour', parseColor)
  .option('--threads <number>', 'how many draw at once (default: one for each core)', wholeNumber(1))
  .addOption(methodOption())
  .action(render);
