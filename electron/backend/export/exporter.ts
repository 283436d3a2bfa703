import { totalmem } from 'node:os';
import { inOrder } from '../../../shared/export/inOrder.ts';
import { type Rendering, threadsFor } from '../../../shared/export/rendering.ts';
import type { Bitmap } from '../../../shared/image/bitmap.ts';
import type { ProgressListener } from '../../../shared/progress.ts';
import { WorkerPool } from '../workerPool.ts';
import { type ExportTasks, exportTasks } from './tasks.ts';

type Input<Name extends keyof ExportTasks> = Parameters<ExportTasks[Name]>[1];
type Output<Name extends keyof ExportTasks> = Awaited<ReturnType<ExportTasks[Name]>>;

/** What runs the tasks of one export. */
export interface Threads {
  count: number;
  perform(name: keyof ExportTasks, input: unknown, onProgress?: ProgressListener): Promise<unknown>;
  close(): Promise<void>;
}

/** What a writer works with. Its own thread only puts the results in order and writes them. */
export class Exporter {
  readonly rendering: Rendering;
  readonly signal: AbortSignal;
  readonly #threads: Threads;

  constructor(rendering: Rendering, threads: Threads, signal: AbortSignal) {
    this.rendering = rendering;
    this.signal = signal;
    this.#threads = threads;
  }

  async run<Name extends keyof ExportTasks>(
    name: Name,
    input: Input<Name>,
    onProgress?: ProgressListener,
  ): Promise<Output<Name>> {
    this.signal.throwIfAborted();
    return this.#threads.perform(name, input, onProgress) as Promise<Output<Name>>;
  }

  /** Keeps every thread busy, with only a few items in memory. */
  each<Item, Result>(
    items: Iterable<Item> | AsyncIterable<Item>,
    work: (item: Item) => Promise<Result>,
  ): AsyncGenerator<Result> {
    return inOrder(items, 2 * this.#threads.count, work);
  }

  /** The task's result for each frame. */
  async *draw<Name extends keyof ExportTasks>(
    name: Name,
    frames: Input<Name>[],
    onProgress: ProgressListener,
  ): AsyncGenerator<Output<Name>> {
    let done = 0;
    for await (const result of this.each(frames, (frame) => this.run(name, frame))) {
      yield result;
      onProgress(++done / frames.length);
    }
  }
}

/** Or each thread would get a copy. */
function inSharedMemory(picture: Bitmap): Bitmap {
  const data = new Uint8Array(new SharedArrayBuffer(picture.data.length));
  data.set(picture.data);
  return { ...picture, data };
}

/** Worker threads that run `script`, the built `worker.ts`. Each starts when it is first needed. */
export function workerThreads(rendering: Rendering, script: string, cores: number): Threads {
  const count = threadsFor(rendering, cores, totalmem() / 2);
  const pictures = Object.fromEntries(
    Object.entries(rendering.pictures).map(([id, each]) => [id, inSharedMemory(each)]),
  );
  const crash = 'The drawing stopped unexpectedly, perhaps for lack of memory. Nothing was written.';
  const pool = new WorkerPool(script, count, crash, { ...rendering, pictures });
  return { count, perform: (...task) => pool.run(...task), close: () => pool.close() };
}

/** Runs the tasks in this thread, where nothing else needs it and starting another would take longer. */
export function ownThread(rendering: Rendering): Threads {
  return {
    count: 1,
    perform: async (name, input, onProgress = (): void => {}) =>
      exportTasks[name](rendering, input as never, onProgress),
    close: async () => {},
  };
}
