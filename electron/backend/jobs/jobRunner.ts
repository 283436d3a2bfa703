import { availableParallelism } from 'node:os';
import type { JobId } from '../../../shared/bridge/bridge.ts';
import { InputError } from '../../../shared/errors.ts';
import { WorkerPool } from '../workerPool.ts';
import type { Tasks } from './tasks.ts';

type Lane = 'long' | 'quick';

/** Each lane has its own threads, so that a save or the status bar's size never waits for the vectorizer. */
const LANES: Record<keyof Tasks, Lane> = {
  warmUp: 'long',
  open: 'long',
  vectorize: 'long',
  cutLayer: 'long',
  removeBackground: 'long',
  reimport: 'long',
  openTake: 'long',
  encodeTake: 'long',
  receiveTake: 'long',
  proposeRig: 'long',
  upconvertTake: 'long',
  writeGlb: 'long',
  writeFrames: 'long',
  readRig: 'quick',
  pack: 'quick',
  encode: 'quick',
  vectorizeShown: 'quick',
  inspect: 'quick',
  readPicture: 'quick',
  decode: 'quick',
  packAutosave: 'quick',
  readAutosave: 'quick',
};

/** Runs tasks in worker threads, as jobs that can be followed and cancelled by their ids. */
export class JobRunner {
  readonly #pools: Record<Lane, WorkerPool>;
  readonly #running = new Map<JobId, AbortController>();
  readonly #onProgress: (job: JobId, done: number) => void;

  constructor(workerScript: string, onProgress: (job: JobId, done: number) => void) {
    const crash = 'The work stopped unexpectedly, perhaps for lack of memory. Nothing was changed.';
    const pool = (size: number): WorkerPool => new WorkerPool(workerScript, size, crash);
    this.#pools = { long: pool(Math.max(2, availableParallelism() - 1)), quick: pool(2) };
    this.#onProgress = onProgress;
  }

  async run<Name extends keyof Tasks>(
    job: JobId,
    name: Name,
    input: Parameters<Tasks[Name]>[0],
  ): Promise<Awaited<ReturnType<Tasks[Name]>>> {
    if (this.#running.has(job)) throw new InputError(`job ${job} is already running`);
    const on = (done: number): void => {
      if (this.#running.has(job)) this.#onProgress(job, done);
    };
    const life = new AbortController();
    this.#running.set(job, life);
    const running = this.#pools[LANES[name]].run(name, input, on, life.signal);
    return (await running.finally(() => this.#running.delete(job))) as Awaited<ReturnType<Tasks[Name]>>;
  }

  /** A job that has ended is ignored, since a cancel may cross its result. */
  cancel(job: JobId): void {
    this.#running.get(job)?.abort(new DOMException('The job was cancelled.', 'AbortError'));
  }

  async close(): Promise<void> {
    await Promise.all(Object.values(this.#pools).map((pool) => pool.close()));
  }
}
