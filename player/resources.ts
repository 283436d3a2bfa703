import { isBoxFile } from '../shared/codecs/meshpack/format.ts';
import type { Bundle } from '../shared/document/document.ts';
import { clamp } from '../shared/geometry/vector.ts';
import { SpriteCache } from '../shared/render/spriteCache.ts';
import type { Painters } from './display.ts';
import { GpuPainter } from './gpuPainter.ts';
import { PainterPool } from './painterPool.ts';

/** Given by the build: see `scripts/build/player.ts`. */
declare const scripts: {
  /** The text of a worker, which after `fetchMeshes` plays a `.meshpack` too. */
  worker: string;
  fetchMeshes(): Promise<void>;
};

const MOST_WORKERS = 4;

/** A browser that has given no context is asked again after this long. Its graphics may have been restarting. */
const RETRY_MILLISECONDS = 5000;

/** From text, because a worker's script may come neither from another origin nor from a file on the disk. */
function startWorker(): Worker {
  const url = URL.createObjectURL(new Blob([scripts.worker], { type: 'text/javascript' }));
  const worker = new Worker(url);
  URL.revokeObjectURL(url);
  return worker;
}

interface Stream {
  bundle: Promise<Bundle>;
  download: AbortController;
  users: number;
}

/** What all the players of a page share: workers, a WebGL context, and the streams with their sprites. */
class Resources implements Painters {
  readonly pool = new PainterPool({
    start: startWorker,
    size: clamp(navigator.hardwareConcurrency - 1, 1, MOST_WORKERS) || 1,
    crashMessage: 'the player’s worker cannot run; the page must allow workers from blob:',
  });
  readonly sprites = new SpriteCache((texture, scale) => this.pool.bake(texture, scale));
  meshes: Painters['meshes'] = null;
  /** The GPU painter's, from which each player takes its picture. */
  #canvas: OffscreenCanvas | HTMLCanvasElement | undefined;
  #gpu: GpuPainter | null = null;
  #nextTry = 0;
  readonly #streams = new Map<string, Stream>();

  /** A context that is lost is replaced. */
  gpu(): GpuPainter | null {
    if (this.#gpu ? this.#gpu.isLost : Date.now() >= this.#nextTry) {
      // Some WebKits have WebGL only on the canvas of a document, whose picture has to be copied.
      for (this.#canvas of [
        globalThis.OffscreenCanvas && new OffscreenCanvas(1, 1),
        document.createElement('canvas'),
      ]) {
        this.#gpu = this.#canvas ? GpuPainter.create(this.#canvas) : null;
        if (this.#gpu) break;
      }
      this.#nextTry = Date.now() + RETRY_MILLISECONDS;
    }
    return this.#gpu;
  }

  /** What the GPU painter has just drawn. */
  takePicture(): ImageBitmap | Promise<ImageBitmap> {
    const canvas = this.#canvas as OffscreenCanvas | HTMLCanvasElement;
    return 'transferToImageBitmap' in canvas ? canvas.transferToImageBitmap() : createImageBitmap(canvas);
  }

  /** The stream is kept until the signal of each who opened it has aborted. Workers and context go with the last. */
  open(src: string, signal: AbortSignal): Promise<Bundle> {
    const url = URL.parse?.(src, document.baseURI)?.href ?? src;
    const download = new AbortController();
    const stream = this.#streams.get(url) ?? { bundle: this.#read(url, download.signal), download, users: 0 };
    this.#streams.set(url, stream);
    stream.users++;
    signal.addEventListener('abort', () => {
      if (--stream.users > 0) return;
      stream.download.abort();
      this.#streams.delete(url);
      // A player that changes its stream has opened the next by then.
      queueMicrotask(() => this.#streams.size === 0 && this.#release());
    });
    return stream.bundle;
  }

  async #read(url: string, signal: AbortSignal): Promise<Bundle> {
    const fetching = fetch(url, { signal }).catch(() => null);
    this.pool.warmUp();
    const response = await fetching;
    if (!response?.ok) throw new Error(`it cannot be fetched${response ? ` (status ${response.status})` : ''}`);
    const bytes = new Uint8Array(await response.arrayBuffer());
    // Anything else goes to the .sts decoder, which says what is wrong with it.
    if (isBoxFile(bytes) && !this.meshes) {
      await scripts.fetchMeshes();
      const meshes = await import('./meshes.ts');
      if (!this.meshes) this.pool.retire();
      this.meshes = meshes;
    }
    signal.throwIfAborted();
    const decoding = this.pool.decode(bytes);
    if (!this.#gpu) this.gpu()?.warmUp();
    return decoding;
  }

  #release(): void {
    this.pool.retire();
    this.#gpu?.dispose();
    this.#gpu = null;
    this.#nextTry = 0;
  }
}

let shared: Resources | undefined;

/** Made when first asked for, so that a server can import the player too. */
export function resources(): Resources {
  shared ??= new Resources();
  return shared;
}
