import { Command, InvalidArgumentError, Option } from 'commander';
import { type Clip, createClip } from '../../electron/backend/clips/clip.ts';
import { clipWriters } from '../../electron/backend/clips/writers.ts';
import { layersOf } from '../../electron/backend/encode.ts';
import { naming } from '../../electron/backend/files.ts';
import { vectorizeShown } from '../../electron/backend/vectorizeBundle.ts';
import type { Method } from '../../shared/codecs/mesh2d/sequence.ts';
import { InputError } from '../../shared/errors.ts';
import type { Look, Scene } from '../../shared/project/document.ts';
import type { Rgb } from '../../shared/raster/bitmap.ts';
import { loadInput, pick } from '../input.ts';
import { formatFor, methodOption, outputOption, positiveNumber, UsageError, wholeNumber } from '../options.ts';
import { reportWritten } from '../output.ts';
import { plural, warnAbout, withProgress } from '../terminal.ts';

type Range = [first: number, last: number];

interface Options {
  output: string;
  frame?: number;
  frames?: Range;
  scale: number;
  look?: Look;
  scene?: string;
  background?: Rgb;
  method?: Method;
}

const WHITE: Rgb = [255, 255, 255];

function parseRange(text: string): Range {
  const [, first, last] = /^(\d+)-(\d+)$/.exec(text)?.map(Number) ?? [];
  if (!(first <= last)) throw new InvalidArgumentError('Give the first and the last frame, such as 0-24.');
  return [first, last];
}

function parseColor(text: string): Rgb {
  const digits = /^#?([\da-f]{2})([\da-f]{2})([\da-f]{2})$/i.exec(text);
  if (!digits) throw new InvalidArgumentError('Give six hexadecimal digits, such as ffffff.');
  return digits.slice(1).map((pair) => Number.parseInt(pair, 16)) as Rgb;
}

function chooseFrames(scene: Scene, { frame, frames }: Options, still: boolean): Range {
  const final = scene.frameCount - 1;
  const range: Range = frames ?? (frame === undefined ? [0, still ? 0 : final] : [frame, frame]);
  if (range[1] > final) throw new InputError(`it has no frame ${range[1]}: its frames run from 0 to ${final}`);
  return range;
}

async function render(input: string, options: Options): Promise<void> {
  const { output, frames, scale, look, method } = options;
  const writer = formatFor(output, clipWriters);
  if (writer.still && frames && frames[0] < frames[1]) {
    throw new UsageError(`${output} holds one frame: for more, write a folder (DIR/) or an animation`);
  }
  const loaded = await loadInput(input, { method });
  const clip = await naming(input, async (): Promise<Clip> => {
    const { project, pictures } = await withProgress('Vectorizing', (listener) =>
      vectorizeShown(loaded, listener, look),
    );
    const scene = options.scene === undefined ? project.scenes[0] : pick(project.scenes, options.scene, 'scene');
    if (look === 'picture' && layersOf(scene).some(({ source }) => !source)) {
      warnAbout(input)('layers without a picture are drawn from what they have');
    }
    const [first, last] = chooseFrames(scene, options, writer.still ?? false);
    const background = options.background ?? scene.background ?? (writer.opaque ? WHITE : null);
    return createClip({ ...scene, background }, pictures, { first, last, scale, look });
  });
  await withProgress('Rendering', (onProgress) => writer.write(output, clip, onProgress));
  reportWritten(output, `${plural(clip.frames.length, 'frame')} of ${clip.width}×${clip.height}`);
}

export const renderCommand = new Command('render')
  .description('draw the frames of a project or a stream')
  .argument('<input>')
  .addOption(outputOption(clipWriters))
  .addOption(new Option('--frame <number>', 'one frame, from 0').argParser(wholeNumber(0)).conflicts('frames'))
  .option('--frames <first-last>', 'a range of frames, with both ends', parseRange)
  .option('--scale <factor>', "of the scene's size", positiveNumber, 1)
  .addOption(new Option('--look <look>', 'draw every layer this way').choices(['picture', 'synthesized']))
  .option('--scene <name>', 'by name, or by number from 0 (default: the first)')
  .option('--background <rrggbb>', "in place of the scene's", parseColor)
  .addOption(methodOption())
  .action(render);
