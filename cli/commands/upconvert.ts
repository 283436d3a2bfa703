import { realpath } from 'node:fs/promises';
import { extname } from 'node:path';
import { Command, Option } from 'commander';
import { naming, readBytes } from '../../electron/backend/files.ts';
import { listSeries } from '../../electron/backend/footage/frameNames.ts';
import { openCapture } from '../../electron/backend/sequence3d/files/read.ts';
import { writeFrames } from '../../electron/backend/sequence3d/files/write.ts';
import { meshFrameExtension } from '../../shared/sequence3d/files/fileNames.ts';
import { checkLimit } from '../../shared/sequence3d/files/limits.ts';
import type { Mesh3 } from '../../shared/sequence3d/sequence.ts';
import { proposeRig } from '../../shared/sequence3d/upconvert/propose.ts';
import type { BodyRig } from '../../shared/sequence3d/upconvert/rig.ts';
import { formatRig, parseRig } from '../../shared/sequence3d/upconvert/rigFile.ts';
import { rigFits } from '../../shared/sequence3d/upconvert/segments.ts';
import { METHODS, type UpconvertOptions, upconvert } from '../../shared/sequence3d/upconvert/upconvert.ts';
import { type FormatTable, formatFor, outputOption, UsageError, wholeNumber } from '../options.ts';
import { reportWritten, writeOutput } from '../output.ts';
import { plural, warnAbout, withProgress } from '../terminal.ts';

interface Options extends Omit<UpconvertOptions, 'rig'> {
  output: string;
  rig?: string;
}

async function readRig(path: string): Promise<BodyRig> {
  const bytes = await readBytes(path);
  return naming(path, () => parseRig(bytes));
}

async function writeProposal(input: string, { output, rig }: Options): Promise<void> {
  if (rig !== undefined) throw new UsageError('--rig does not apply to .json, which is the proposed rig');
  const { capture } = await openCapture(input);
  const text = await naming(input, () => {
    const mesh = capture.frame(0);
    const proposed = proposeRig(mesh);
    if (!rigFits(mesh, proposed))
      warnAbout(input)('no human figure was found in frame 0, so the joints are a poor guess');
    return formatRig(proposed);
  });
  await writeOutput(output, Buffer.from(text));
}

/** The originals by their paths, so that they keep their bytes. */
function* withOriginals(meshes: Iterable<Mesh3>, files: string[], factor: number): Generator<Mesh3 | string> {
  let frame = 0;
  for (const mesh of meshes) {
    yield frame % factor === 0 ? files[frame / factor] : mesh;
    frame++;
  }
}

async function writeSmoothed(input: string, { output, factor, method, rig: rigPath }: Options): Promise<void> {
  const { capture, files, warnings } = await openCapture(input);
  if ((await realpath(output).catch(() => null)) === (await realpath(input))) {
    throw new UsageError(`${output}: the output must be another folder than the capture`);
  }
  const rig = rigPath === undefined ? undefined : await readRig(rigPath);
  const warn = warnAbout(input);
  const locate = (message: string, frame?: number): void =>
    warn(
      frame === undefined ? message : `${message} (output frames ${frame * factor + 1} to ${(frame + 1) * factor - 1})`,
    );
  const format = extname(files[0]).toLowerCase() === '.ply' ? 'ply' : 'obj';
  const count = await withProgress('Up-converting', (onProgress) =>
    naming(input, () => {
      checkLimit('frames', (capture.frameCount - 1) * factor + 1);
      const meshes = upconvert(capture, { factor, method, rig }, locate, onProgress);
      return writeFrames(output, withOriginals(meshes, files, factor), { format });
    }),
  );
  warnings.forEach(warn);
  const stale = (await listSeries(output, meshFrameExtension)).paths.length - count;
  if (stale > 0) warnAbout(output)(`it still holds ${plural(stale, 'frame')} from before`);
  reportWritten(output, plural(count, 'frame'));
}

const formats: FormatTable<(input: string, options: Options) => Promise<void>> = {
  '/': writeSmoothed,
  '.json': writeProposal,
};

export const upconvertCommand = new Command('upconvert')
  .description('raise the frame rate of a captured mesh sequence, or propose its rig')
  .argument('<folder>', 'OBJ or PLY frames, which need not share a topology')
  .addOption(outputOption(formats))
  .option('--factor <n>', 'how many times the frame rate', wholeNumber(1), 3)
  .option('--rig <json>', 'the joints in the first frame (default: proposed)')
  .addOption(new Option('--method <name>', "plain is the paper's").choices(METHODS).default('refined'))
  .action((input: string, options: Options) => formatFor(options.output, formats)(input, options));
