import { decodeMesh3 } from '../../../shared/codecs/mesh3d/decode.ts';
import { InputError, StreamError } from '../../../shared/errors.ts';
import type { ProgressListener } from '../../../shared/progress.ts';
import { type Bounds, boundsOf } from '../../../shared/sequence/bounds.ts';
import type { MeshSequence } from '../../../shared/sequence/sequence.ts';
import type { OpenedSequence, Triple } from '../../../shared/sequenceBridge.ts';
import { fileSize, naming } from '../files.ts';
import { isTopologyError } from '../sequences/folder.ts';
import { openCapture, openSequence } from '../sequences/read.ts';
import { withMesh3 } from '../sequences/source.ts';
import { TakeReader, TakeWriter } from './take.ts';

/** Captures do not say how fast they were taken, and those that need up-conversion are slow. */
const CAPTURE_RATE = 10;
/** A motion that spans more than this many times the mesh is not kept in view as a whole. */
const WIDEST_VIEW = 2.5;

type Contents = Omit<OpenedSequence, 'isCapture' | 'frameRate' | 'animations' | 'animation' | 'coding' | 'warnings'>;

export function diagonalOf({ min, max }: Bounds): number {
  return Math.hypot(...max.map((high, axis) => high - min[axis]));
}

/** Writes a take, and notes where its frames lie. */
class Intake extends TakeWriter {
  #first: Bounds | null = null;
  #all: Bounds | null = null;

  override add(frame: Parameters<TakeWriter['add']>[0]): void {
    super.add(frame);
    if (frame.positions.length === 0) return;
    const bounds = boundsOf(frame.positions);
    this.#first ??= bounds;
    this.#all = boundsOf([bounds, this.#all ?? bounds].flatMap(({ min, max }) => [...min, ...max]));
  }

  contents(folder: string): Contents {
    if (!this.#first || !this.#all) throw new InputError('it has no vertices');
    const { min, max } = diagonalOf(this.#all) > WIDEST_VIEW * diagonalOf(this.#first) ? this.#first : this.#all;
    const origin = min.map((low, axis) => (low + max[axis]) / 2) as Triple;
    const [low, high] = [min, max].map((corner) => corner.map((value, axis) => value - origin[axis]) as Triple);
    const take = this.finish(origin);
    const { vertexCount, triangles, colors, parts, uvs } = new TakeReader(folder).frame(0).topology;
    return { take, origin, bounds: { low, high }, vertexCount, triangles, colors, parts, hasUvs: uvs !== null };
  }
}

/** Damage after the first frame ends the take there. */
function takeSequence(
  folder: string,
  sequence: MeshSequence,
  warnings: string[],
  onProgress: ProgressListener,
): Contents {
  const intake = new Intake(folder, sequence.topology);
  try {
    for (const positions of sequence.frames()) {
      intake.add({ positions });
      onProgress(intake.frameCount / sequence.frameCount);
    }
  } catch (error) {
    if (!(error instanceof StreamError) || intake.frameCount === 0) throw error;
    warnings.push(`only ${intake.frameCount} of its ${sequence.frameCount} frames could be read: ${error.message}`);
  }
  return intake.contents(folder);
}

const PLAIN = { isCapture: false, animations: [], animation: 0, coding: null };

async function takeCapture(folder: string, path: string, onProgress: ProgressListener): Promise<OpenedSequence> {
  const { capture, warnings } = await openCapture(path);
  return naming(path, () => {
    const intake = new Intake(folder, null);
    for (let index = 0; index < capture.frameCount; index++) {
      intake.add(capture.frame(index));
      onProgress(intake.frameCount / capture.frameCount);
    }
    return { ...PLAIN, ...intake.contents(folder), isCapture: true, frameRate: CAPTURE_RATE, warnings };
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
