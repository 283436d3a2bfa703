import { callWorker } from '../../player/workers.ts';
import type { JobId } from '../../shared/bridge/bridge.ts';
import type { Bundle } from '../../shared/document/document.ts';
import { lacksPrimitives } from '../../shared/editing/art/pending.ts';
import { InputError } from '../../shared/errors.ts';
import { createRendering, type Rendering, type RenderSettings } from '../../shared/export/rendering.ts';
import { fileName } from '../core/controls/format.ts';
import { backend } from '../core/state/bridge.ts';
import { reportProgress } from '../core/state/jobs.ts';
import { describeError } from '../core/state/messages.ts';
import type { VideoFunctions, VideoPage } from './video.worker.ts';

async function encodeInWorker(job: JobId, name: string, rendering: Rendering, signal: AbortSignal): Promise<void> {
  signal.throwIfAborted();
  const thread = new Worker(new URL('./video.worker.ts', import.meta.url), { type: 'module' });
  const ending = new AbortController();
  const ended = AbortSignal.any([signal, ending.signal]);
  const functions: VideoPage = {
    writePart: (position, bytes) => backend.writePart(job, position, bytes).catch((error) => ending.abort(error)),
    progress: (done) => reportProgress(job, done),
  };
  const worker = callWorker<VideoFunctions>(thread, 'encoding stopped unexpectedly. Nothing was written.', {
    functions,
    signal: ended,
  });
  try {
    await worker.encode(rendering);
  } catch (error) {
    throw ended.aborted ? ended.reason : new InputError(`${name}: ${describeError(error)}`);
  } finally {
    ending.abort();
  }
}

/** The page encodes, since WebCodecs is here and ffmpeg may be nowhere. The backend only stores the parts. */
export async function exportVideo(
  job: JobId,
  path: string,
  bundle: Bundle,
  settings: RenderSettings,
  signal: AbortSignal,
): Promise<void> {
  const ready = !bundle.project.scenes[0].actors.some(({ layers }) => layers.some(lacksPrimitives));
  const project = ready ? bundle.project : await backend.vectorizeShown(job, bundle, settings.look ?? null);
  const rendering = createRendering(project.scenes[0], bundle.pictures, settings);
  try {
    await backend.beginFile(job, path);
    await encodeInWorker(job, fileName(path), rendering, signal);
    await backend.finishFile(job);
  } catch (error) {
    await backend.cancel(job);
    throw error;
  }
}
