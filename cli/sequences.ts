import { extname } from 'node:path';
import { Option } from 'commander';
import { fileSize, naming, readPart } from '../electron/backend/files.ts';
import { writeGlb } from '../electron/backend/sequence3d/files/glb.ts';
import { openSequence } from '../electron/backend/sequence3d/files/read.ts';
import { withMesh3 } from '../electron/backend/sequence3d/files/source.ts';
import { writeFrames, writePieces } from '../electron/backend/sequence3d/files/write.ts';
import { InputError } from '../shared/errors.ts';
import type { ProgressListener } from '../shared/progress.ts';
import { meshFrameExtension } from '../shared/sequence3d/files/fileNames.ts';
import { writeJson } from '../shared/sequence3d/files/writeJson.ts';
import { isMesh3 } from '../shared/sequence3d/mesh3/container.ts';
import { decodeMesh3 } from '../shared/sequence3d/mesh3/decode.ts';
import { encodeMesh3 } from '../shared/sequence3d/mesh3/encode.ts';
import { type CoderName, coderNames, limits } from '../shared/sequence3d/mesh3/format.ts';
import { defaultSequenceRate, eachMesh, type MeshSequence, type Positions } from '../shared/sequence3d/sequence.ts';
import { type FormatTable, type FrameRange, formatFor, positiveNumber, UsageError, wholeNumber } from './options.ts';
import { reportWritten } from './output.ts';
import { plural, warnAbout, withProgress } from './terminal.ts';

/* What `sinew encode` and `sinew decode` do with 3D sequences. One frame at a time passes from file to file. */

export interface SequenceSettings {
  bits?: number;
  coder?: CoderName;
  intra?: number;
  keepOrder?: boolean;
  rate?: number;
  animation?: string;
}

export const sequenceOptions = [
  new Option('--bits <number>', "the .mesh3's step is the first frame's size over 2^bits - 1 (default: 12)").argParser(
    wholeNumber(limits.leastBits, limits.bits),
  ),
  new Option('--coder <name>', 'how the .mesh3 codes motion (default: best)').choices(coderNames),
  new Option('--intra <frames>', 'the interval of key frames in the .mesh3; 0 for none').argParser(
    wholeNumber(0, limits.frames),
  ),
  new Option('--keep-order', 'keep the order of vertices and triangles in the .mesh3'),
  new Option(
    '--rate <fps>',
    `frames a second of the .mesh3 (default: the glTF's own, or ${defaultSequenceRate})`,
  ).argParser(positiveNumber),
  new Option('--animation <name>', 'which of a glTF to bake, by name or by number from 0 (default: the first)'),
];

function vertices({ topology: { vertexCount } }: MeshSequence): string {
  return vertexCount === 1 ? '1 vertex' : `${vertexCount.toLocaleString('en')} vertices`;
}

export async function encodeSequence(input: string, output: string, settings: SequenceSettings): Promise<void> {
  const { rate, animation, ...options } = settings;
  if (animation !== undefined && (meshFrameExtension.test(input) || (await fileSize(input)) === null)) {
    throw new UsageError('--animation applies only to a glTF or GLB');
  }
  const { sequence, warnings } = await openSequence(input, { rate, animation });
  const size = await withProgress('Encoding', (onProgress) =>
    naming(input, () => writePieces(output, encodeMesh3(sequence, options, onProgress))),
  );
  warnings.forEach(warnAbout(input));
  const { frameCount, topology } = sequence;
  const bits = ((8 * size) / frameCount / topology.vertexCount).toFixed(2);
  const contents = `${plural(frameCount, 'frame')} of ${vertices(sequence)}`;
  reportWritten(output, `${plural(size, 'byte')}, ${contents}, ${bits} bits per vertex per frame`);
}

const SIGNATURE_BYTES = 16;

/** By content. Failing that by extension, so that the decoder can say what is wrong with a damaged start. */
export async function holdsSequence(path: string): Promise<boolean> {
  // A pipe has no size, and a look at its start would use that up.
  const start = (await fileSize(path)) ? await readPart(path, 0, SIGNATURE_BYTES) : new Uint8Array();
  return isMesh3(start) || extname(path).toLowerCase() === '.mesh3';
}

function excerpt(sequence: MeshSequence, [first, last]: FrameRange, onProgress: ProgressListener): MeshSequence {
  const final = sequence.frameCount - 1;
  if (last > final) throw new InputError(`it has no frame ${last}: its frames run from 0 to ${final}`);
  const frameCount = last - first + 1;
  function* frames(from = 0): Iterable<Positions> {
    let done = from;
    for (const positions of sequence.frames(first + from)) {
      yield positions;
      onProgress(++done / frameCount);
      if (done >= frameCount) return;
    }
  }
  return { ...sequence, frameCount, frames };
}

/** Gives warnings. `first` is the number of the first frame in the stream. */
type SequenceWriter = (
  path: string,
  sequence: MeshSequence,
  place: { first: number; step: number },
) => Promise<string[]>;

const writers: FormatTable<SequenceWriter> = {
  '/': async (path, sequence, place) => {
    await writeFrames(path, eachMesh(sequence), place);
    return [];
  },
  '.glb': writeGlb,
  '.json': async (path, sequence, { step }) => {
    await writePieces(path, writeJson(sequence, step));
    return [];
  },
};

export async function decodeSequence(input: string, output: string, range?: FrameRange): Promise<void> {
  const write = formatFor(output, writers);
  await withMesh3(input, async (source) => {
    const decoded = decodeMesh3(source);
    const [first, last] = range ?? [0, decoded.frameCount - 1];
    const warnings = await withProgress('Decoding', (onProgress) =>
      write(output, excerpt(decoded, [first, last], onProgress), { first, step: decoded.header.step }),
    );
    warnings.forEach(warnAbout(output));
    reportWritten(output, `${plural(last - first + 1, 'frame')} of ${vertices(decoded)}`);
  });
}
