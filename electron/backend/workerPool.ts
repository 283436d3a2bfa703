import workerpool, { type Pool } from 'workerpool';
import { type Outcome, settle, unwrap } from '../../shared/bridge/wire.ts';
import { Interruption } from '../../shared/errors.ts';
import type { ProgressListener } from '../../shared/progress.ts';

/** Finer steps would only flood the bridge. */
const PROGRESS_STEP = 0.01;

/** Threads that run one script, each started when first needed. One that is cancelled or crashes is replaced. */
export class WorkerPool {
  readonly #pool: Pool;
  readonly #crashMessage: string;

  /** Every thread gets `workerData` as it starts. */
  constructor(script: string, size: number, crashMessage: string, workerData?: unknown) {
    this.#pool = workerpool.pool(script, {
      workerType: 'thread',
      maxWorkers: size,
      // Tasks do not yield while they compute, so there is no use in waiting for one to stop by itself.
      workerTerminateTimeout: 1,
      workerThreadOpts: { workerData },
    });
    this.#crashMessage = crashMessage;
  }

  async run(name: string, input: unknown, onProgress?: ProgressListener, signal?: AbortSignal): Promise<unknown> {
    const running = this.#pool.exec('perform', [name, input], { on: onProgress });
    signal?.addEventListener('abort', () => void running.cancel());
    let outcome: Outcome;
    try {
      outcome = await running;
    } catch (cause) {
      throw signal?.aborted ? signal.reason : new Interruption(this.#crashMessage, { cause });
    }
    return unwrap(outcome);
  }

  async close(): Promise<void> {
    await this.#pool.terminate(true);
  }
}

/** Makes this thread one of a `WorkerPool`. */
export function serveTasks<Name>(run: (name: Name, input: never, onProgress: ProgressListener) => unknown): void {
  function perform(name: Name, input: never): Promise<Outcome> {
    let reported = 0;
    const onProgress: ProgressListener = (done) => {
      if (done < reported + PROGRESS_STEP) return;
      reported = done;
      workerpool.workerEmit(done);
    };
    return settle(() => run(name, input, onProgress));
  }
  workerpool.worker({ perform });
}
