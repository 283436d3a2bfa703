import { availableParallelism } from 'node:os';
import workerpool, { type Pool } from 'workerpool';
import type { JobId } from '../../../shared/bridge/bridge.ts';
import { type Outcome, unwrap } from '../../../shared/bridge/wire.ts';
import { InputError, Interruption } from '../../../shared/errors.ts';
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

/** Runs tasks in worker threads, started when first needed. A thread that is cancelled or crashes is replaced. */
export class JobRunner {
  readonly #pools: Record<Lane, Pool>;
  readonly #running = new Map<JobId, { cancel(): void }>();
  readonly #onProgress: (job: JobId, done: number) => void;

  constructor(workerScript: string, onProgress: (job: JobId, done: number) => void) {
    // Tasks do not yield while they compute, so there is no use in waiting for one to stop by itself.
    const pool = (maxWorkers: number): Pool =>
      workerpool.pool(workerScript, { workerType: 'thread', workerTerminateTimeout: 1, maxWorkers });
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
    const running = this.#pools[LANES[name]].exec('perform', [name, input], { on });
    this.#running.set(job, running);
    let outcome: Outcome;
    try {
      outcome = await running;
    } catch (cause) {
      if (cause instanceof workerpool.Promise.CancellationError) {
        throw new DOMException('The job was cancelled.', 'AbortError');
      }
      throw new Interruption('The work stopped unexpectedly, perhaps for lack of memory. Nothing was changed.', {
        cause,
      });
    } finally {
      this.#running.delete(job);
    }
    return unwrap(outcome) as Awaited<ReturnType<Tasks[Name]>>;
  }

  /** A job that has ended is ignored, since a cancel may cross its result. */
  cancel(job: JobId): void {
    this.#running.get(job)?.cancel();
  }

  async close(): Promise<void> {
    await Promise.all(Object.values(this.#pools).map((pool) => pool.terminate(true)));
  }
}
