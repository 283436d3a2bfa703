import type { Remote } from '../../player/workers.ts';
import { callWorker } from '../../player/workers.ts';
import type { FootageLink } from '../../shared/document/document.ts';
import type { ProgressListener } from '../../shared/progress.ts';
import { fileName } from '../core/controls/format.ts';
import { backend } from '../core/state/bridge.ts';
import type { FootageFunctions, FootagePage } from './footage.worker.ts';
import type { FootageFacts, FootageFile } from './frameSource.ts';

/** A worker that has footage open. */
export interface Reader {
  facts: FootageFacts;
  worker: Remote<FootageFunctions>;
}

/** By name. A dropped file has no path, so a project finds it only until the window closes. */
const droppedFiles = new Map<string, File>();

export function linkTo(source: FootageFile): FootageLink {
  if (typeof source === 'string') return { name: fileName(source.replace(/[\\/]$/, '')), path: source, step: 1 };
  droppedFiles.set(source.name, source);
  return { name: source.name, path: null, step: 1 };
}

export function sourceOf({ name, path }: FootageLink): FootageFile | undefined {
  return path ?? droppedFiles.get(name);
}

/** The frame of the footage behind a frame of the scene. */
export function footageFrame({ step }: FootageLink, frame: number): number {
  return Math.floor(frame * step + 1e-6);
}

/** The worker lives until `signal` aborts, which also fails any call under way. */
export async function openReader(
  link: FootageLink,
  signal: AbortSignal,
  onProgress?: ProgressListener,
): Promise<Reader> {
  const source = sourceOf(link);
  if (!source) throw new Error(`${link.name}: it was dropped on the window, so the project does not know where it is`);
  const thread = new Worker(new URL('./footage.worker.ts', import.meta.url), { type: 'module' });
  const { fileSize, readPart, listFrames, readPicture } = backend;
  const page: FootagePage = { fileSize, readPart, listFrames, readPicture, progress: (done) => onProgress?.(done) };
  const crash = `${link.name}: reading it stopped unexpectedly`;
  const worker = callWorker<FootageFunctions>(thread, crash, { functions: page, signal });
  return { facts: await worker.open(source), worker };
}
