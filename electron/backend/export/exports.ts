import type { FileHandle } from 'node:fs/promises';
import { availableParallelism } from 'node:os';
import { z } from 'zod';
import type { JobId } from '../../../shared/bridge/bridge.ts';
import type { Bundle } from '../../../shared/document/document.ts';
import { validate } from '../../../shared/document/schema.ts';
import { InputError } from '../../../shared/errors.ts';
import { createRendering, type Rendering, type RenderSettings } from '../../../shared/export/rendering.ts';
import { accessing, naming } from '../files.ts';
import { writeAt, writeStaged } from '../staging.ts';
import { workerThreads } from './exporter.ts';
import { writeRendering } from './writers.ts';

const channel = z.number().min(0).max(255);
const color = z.tuple([channel, channel, channel]);

/** Without video, which the page encodes. */
const settingsSchema: z.ZodType<RenderSettings> = z
  .object({
    format: z.enum(['png', 'frames', 'sheet', 'gif', 'apng', 'webp', 'glb']),
    first: z.int().nonnegative(),
    last: z.int(),
    scale: z.number().positive(),
    background: color.nullable(),
    matte: color.optional(),
    look: z.enum(['picture', 'synthesized']).optional(),
  })
  .refine(({ first, last }) => first <= last, 'the range ends before it starts');

interface Upload {
  path: string;
  file: FileHandle;
  finish(): Promise<void>;
}

/** The exports under way for one page. They outlast no cancel and no page, and leave nothing behind when they do end so. */
export class Exports {
  readonly #painter: string;
  readonly #onProgress: (job: JobId, done: number) => void;
  readonly #running = new Map<JobId, { life: AbortController; ended: Promise<unknown> }>();
  readonly #uploads = new Map<JobId, Upload>();

  constructor(painter: string, onProgress: (job: JobId, done: number) => void) {
    this.#painter = painter;
    this.#onProgress = onProgress;
  }

  /** Draws the first scene of the bundle that `prepare` gives. */
  render(
    job: JobId,
    path: string,
    given: RenderSettings,
    prepare: (look: Rendering['look']) => Promise<Bundle>,
  ): Promise<string[]> {
    const settings = validate(settingsSchema, given, 'the request');
    let reported = 0;
    const onProgress = (done: number): void => {
      if (done < reported + 0.01) return;
      reported = done;
      this.#onProgress(job, done);
    };
    return this.#start(job, async (signal) => {
      const { project, pictures } = await prepare(settings.look);
      const rendering = await naming(path, () => createRendering(project.scenes[0], pictures, settings));
      return writeRendering(
        path,
        rendering,
        workerThreads(rendering, this.#painter, availableParallelism()),
        onProgress,
        signal,
      );
    });
  }

  beginFile(job: JobId, path: string): Promise<void> {
    return new Promise((opened, failed) => {
      const awaitParts = (file: FileHandle, signal: AbortSignal): Promise<void> =>
        new Promise((whole, cancelled) => {
          signal.throwIfAborted();
          signal.addEventListener('abort', () => cancelled(signal.reason));
          const finish = (): Promise<void> => {
            whole();
            return written;
          };
          this.#uploads.set(job, { path, file, finish });
          opened();
        });
      const written = this.#start(job, (signal) =>
        writeStaged(path, (file) => awaitParts(file, signal), signal).finally(() => this.#uploads.delete(job)),
      );
      written.catch(failed);
    });
  }

  writePart(job: JobId, position: number, bytes: Uint8Array): Promise<void> {
    const { path, file } = this.#uploadOf(job);
    return accessing(path, 'written', () => writeAt(file, position, bytes));
  }

  finishFile(job: JobId): Promise<void> {
    return this.#uploadOf(job).finish();
  }

  /** Returns once nothing is left of it. */
  async cancel(job: JobId): Promise<void> {
    const running = this.#running.get(job);
    running?.life.abort();
    await running?.ended.catch(() => {});
  }

  async close(): Promise<void> {
    await Promise.all([...this.#running.keys()].map((job) => this.cancel(job)));
  }

  #start<Result>(job: JobId, work: (signal: AbortSignal) => Promise<Result>): Promise<Result> {
    if (this.#running.has(job)) throw new InputError(`job ${job} is already running`);
    const life = new AbortController();
    const ended = work(life.signal).finally(() => this.#running.delete(job));
    this.#running.set(job, { life, ended });
    return ended;
  }

  #uploadOf(job: JobId): Upload {
    const upload = this.#uploads.get(job);
    if (!upload) throw new InputError(`job ${job} is writing no file`);
    return upload;
  }
}
