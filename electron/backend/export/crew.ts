import { totalmem } from 'node:os';
import workerpool from 'workerpool';
import { type Outcome, unwrap } from '../../../shared/bridge/wire.ts';
import { Interruption } from '../../../shared/errors.ts';
import { inOrder } from '../../../shared/export/inOrder.ts';
import { type Clip, threadsFor } from '../../../shared/export/rendering.ts';
import type { Bitmap } from '../../../shared/image/bitmap.ts';
import type { ProgressListener } from '../../../shared/progress.ts';
import type { Chores } from './chores.ts';

type Input<Name extends keyof Chores> = Parameters<Chores[Name]>[1];
type Output<Name extends keyof Chores> = Awaited<ReturnType<Chores[Name]>>;

/** Those who do the chores of one clip. */
export interface Hands {
  count: number;
  perform(name: keyof Chores, input: unknown, onProgress?: ProgressListener): Promise<unknown>;
  dismiss(): Promise<void>;
}

/** What a writer works with. Its own thread only puts the results in order and writes them. */
export class Crew {
  readonly clip: Clip;
  readonly signal: AbortSignal;
  readonly #hands: Hands;

  constructor(clip: Clip, hands: Hands, signal: AbortSignal) {
    this.clip = clip;
    this.signal = signal;
    this.#hands = hands;
  }

  async run<Name extends keyof Chores>(
    name: Name,
    input: Input<Name>,
    onProgress?: ProgressListener,
  ): Promise<Output<Name>> {
    this.signal.throwIfAborted();
    return this.#hands.perform(name, input, onProgress) as Promise<Output<Name>>;
  }

  /** Keeps everyone busy, with only a few items in memory. */
  each<Item, Result>(
    items: Iterable<Item> | AsyncIterable<Item>,
    work: (item: Item) => Promise<Result>,
  ): AsyncGenerator<Result> {
    return inOrder(items, 2 * this.#hands.count, work);
  }

  /** The chore's result for each frame. */
  async *draw<Name extends keyof Chores>(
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

/** Worker threads that run `script`, the built `painter.ts`. Each starts when it is first needed. */
export function hireThreads(clip: Clip, script: string, cores: number): Hands {
  const count = threadsFor(clip, cores, totalmem() / 2);
  const pictures = Object.fromEntries(Object.entries(clip.pictures).map(([id, each]) => [id, inSharedMemory(each)]));
  const pool = workerpool.pool(script, {
    workerType: 'thread',
    maxWorkers: count,
    workerTerminateTimeout: 1,
    workerThreadOpts: { workerData: { ...clip, pictures } },
  });
  return {
    count,
    async perform(name: keyof Chores, input: unknown, onProgress?: ProgressListener): Promise<unknown> {
      let outcome: Outcome;
      try {
        outcome = await pool.exec('perform', [name, input], { on: onProgress });
      } catch (cause) {
        throw new Interruption('The drawing stopped unexpectedly, perhaps for lack of memory. Nothing was written.', {
          cause,
        });
      }
      return unwrap(outcome);
    },
    dismiss: async (): Promise<void> => void (await pool.terminate(true)),
  };
}
