import type { Bundle } from '../shared/document/document.ts';
import { shrunkIfFlat } from '../shared/image/flat.ts';
import type { Sprite } from '../shared/render/sprite.ts';
import type { Shot } from '../shared/runtime/drawList.ts';
import type { Texture } from '../shared/texture/primitives.ts';
import type { Asset } from './assets.ts';
import { swapAssets } from './assets.ts';
import type { Painting } from './worker/painting.ts';
import { callWorker, type Remote } from './workers.ts';

/** One worker, and what it has been sent. It holds an asset for as long as this side does. */
class PainterWorker {
  readonly life = new AbortController();
  readonly remote: Remote<Painting>;
  /** Its calls under way. */
  load = 0;
  readonly #keys = new WeakMap<Asset, number>();
  readonly #collected = new FinalizationRegistry<number>((key) => this.remote.$closed || this.remote.drop.asEvent(key));
  #keyCount = 0;

  constructor(worker: Worker, crashMessage: string) {
    this.remote = callWorker(worker, crashMessage, { signal: this.life.signal });
  }

  readonly keyOf = (asset: Asset): number => {
    if (!this.#keys.has(asset)) {
      this.#keys.set(asset, ++this.#keyCount);
      this.#collected.register(asset, this.#keyCount);
      void this.remote.hold.asEvent(this.#keyCount, 'data' in asset ? shrunkIfFlat(asset) : asset);
    }
    return this.#keys.get(asset) as number;
  };
}

interface PoolSettings {
  start(): Worker;
  size: number;
  crashMessage: string;
}

/** Workers that run the exact painter and bake sprites. Another is started only while all are busy. */
export class PainterPool {
  readonly #settings: PoolSettings;
  #workers: PainterWorker[] = [];

  constructor(settings: PoolSettings) {
    this.#settings = settings;
  }

  paint(shot: Shot): Promise<ImageBitmap> {
    return this.#run(({ remote, keyOf }) => remote.paint(swapAssets(shot, keyOf)));
  }

  bake(texture: Texture, scale: number): Promise<Sprite> {
    return this.#run(({ remote, keyOf }) => remote.bake(keyOf(texture), scale));
  }

  decode(bytes: Uint8Array): Promise<Bundle> {
    return this.#run(({ remote }) => remote.decode(bytes));
  }

  /** So that a worker starts up while something else is waited for. */
  warmUp(): void {
    if (this.#workers.length === 0) this.#choose();
  }

  /** Ends the workers, each once it has answered. Later work starts new ones. */
  retire(): void {
    for (const worker of this.#workers.splice(0)) if (worker.load === 0) worker.life.abort();
  }

  #choose(): PainterWorker {
    const { start, size, crashMessage } = this.#settings;
    const running = this.#workers.filter(({ remote }) => !remote.$closed).sort((a, b) => a.load - b.load);
    if (running[0]?.load !== 0 && running.length < size) running.unshift(new PainterWorker(start(), crashMessage));
    this.#workers = running;
    return running[0];
  }

  /** A worker that crashes is replaced, and the work gets one more try. */
  async #run<Result>(work: (worker: PainterWorker) => Promise<Result>, mayRetry = true): Promise<Result> {
    const worker = this.#choose();
    worker.load++;
    try {
      return await work(worker);
    } catch (error) {
      if (mayRetry && worker.remote.$closed) return this.#run(work, false);
      throw error;
    } finally {
      if (--worker.load === 0 && !this.#workers.includes(worker)) worker.life.abort();
    }
  }
}
