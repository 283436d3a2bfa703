import { statfsSync } from 'node:fs';
import type { OpenedSequence } from '../../../../shared/bridge/sequenceBridge.ts';
import { InputError, StreamError } from '../../../../shared/errors.ts';
import type { ProgressListener } from '../../../../shared/progress.ts';
import { decodeMesh3 } from '../../../../shared/sequence3d/mesh3/decode.ts';
import type { MeshSequence } from '../../../../shared/sequence3d/sequence.ts';
import { fileSize, naming } from '../../files.ts';
import { isTopologyError } from '../files/folder.ts';
import { openCapture, openSequence } from '../files/read.ts';
import { withMesh3 } from '../files/source.ts';
import { survey } from './survey.ts';
import { TakeWriter } from './take.ts';

/** Captures do not say how fast they were taken, and those that need up-conversion are slow. */
const CAPTURE_RATE = 10;

type Contents = Omit<OpenedSequence, 'isCapture' | 'frameRate' | 'animations' | 'animation' | 'coding' | 'warnings'>;

function contentsOf(writer: TakeWriter): Contents {
  const whereabouts = survey(writer.frameCount, (index) => writer.frame(index).positions);
  const { vertexCount, triangles, colors, parts, uvs } = writer.frame(0).topology;
  const take = writer.finish(whereabouts.origin);
  return { ...whereabouts, take, vertexCount, triangles, colors, parts, hasUvs: uvs !== null };
}

/** A small stream may unpack to more than the disk holds. */
function checkRoom(folder: string, { topology, frameCount }: MeshSequence): void {
  const { bavail, bsize } = statfsSync(folder);
  const needed = 3 * Float64Array.BYTES_PER_ELEMENT * topology.vertexCount * frameCount;
  if (needed <= bavail * bsize) return;
  const [need, room] = [needed, bavail * bsize].map(
    (bytes) => `${Math.ceil(bytes / 2 ** 20).toLocaleString('en')} MiB`,
  );
  throw new InputError(`its frames take ${need} when unpacked, but the temporary folder has room for only ${room}`);
}

/** Damage after the first frame ends the take there. */
function takeSequence(
  folder: string,
  sequence: MeshSequence,
  warnings: string[],
  onProgress: ProgressListener,
): Contents {
  checkRoom(folder, sequence);
  const writer = new TakeWriter(folder, sequence.topology);
  try {
    for (const positions of sequence.frames()) {
      writer.add({ positions });
      onProgress(writer.frameCount / sequence.frameCount);
    }
  } catch (error) {
    if (!(error instanceof StreamError) || writer.frameCount === 0) throw error;
    warnings.push(`only ${writer.frameCount} of its ${sequence.frameCount} frames could be read: ${error.message}`);
  }
  return contentsOf(writer);
}

const PLAIN = { isCapture: false, animations: [], animation: 0, coding: null };

async function takeCapture(folder: string, path: string, onProgress: ProgressListener): Promise<OpenedSequence> {
  const { capture, warnings } = await openCapture(path);
  return naming(path, () => {
    const writer = new TakeWriter(folder, null);
    for (let index = 0; index < capture.frameCount; index++) {
      writer.add(capture.frame(index));
      onProgress(writer.frameCount / capture.frameCount);
    }
    return { ...PLAIN, ...contentsOf(writer), isCapture: true, frameRate: CAPTURE_RATE, warnings };
  });
}

function takeMesh3(folder: string, path: string, onProgress: ProgressListener): Promise<OpenedSequence> {
  return withMesh3(path, (source) => {
    const sequence = decodeMesh3(source);
    const { coder, bits, keepOrder, frameRate } = sequence.header;
    const warnings: string[] = [];
    const contents = takeSequence(folder, sequence, warnings, onProgress);
    return { ...PLAIN, ...contents, frameRate, coding: { coder, bits, keepOrder, frameRate }, warnings };
  });
}

/** Reads every frame of `path` into a take in `folder`. */
export async function openTake(
  { folder, path, animation }: { folder: string; path: string; animation: number | null },
  onProgress: ProgressListener,
): Promise<OpenedSequence> {
  if (/\.mesh3$/i.test(path) && (await fileSize(path)) !== null) return takeMesh3(folder, path, onProgress);
  try {
    const { sequence, warnings, animations } = await openSequence(path, { animation: animation?.toString() });
    const contents = await naming(path, () => takeSequence(folder, sequence, warnings, onProgress));
    // The page lists the other animations itself.
    const news = warnings.filter((warning) => !warning.startsWith('took the animation'));
    return {
      ...PLAIN,
      ...contents,
      frameRate: sequence.frameRate,
      animations,
      animation: animation ?? 0,
      warnings: news,
    };
  } catch (error) {
    if (!isTopologyError(error)) throw error;
    return takeCapture(folder, path, onProgress);
  }
}
