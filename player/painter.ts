import type { Contents, FrameRequest, Reply } from './protocol.ts';
import stsWorker from './worker/sts.ts?source';

/** A `.meshpack` is an ISO base media file. Anything else goes to the .sts decoder, which says what is wrong with it. */
function isPackage(bytes: Uint8Array): boolean {
  return String.fromCharCode(...bytes.subarray(4, 8)) === 'ftyp';
}

async function download(url: string, signal: AbortSignal): Promise<Uint8Array> {
  const response = await fetch(url, { signal }).catch(() => null);
  if (!response?.ok) throw new Error(`it cannot be fetched${response ? ` (status ${response.status})` : ''}`);
  return new Uint8Array(await response.arrayBuffer());
}

/** Decodes one stream and draws its frames, in a worker. Ask for one thing at a time. */
export class Painter {
  readonly #stopping = new AbortController();
  #worker: Worker | undefined;
  #isBroken = false;

  async open(url: string): Promise<Contents> {
    const { signal } = this.#stopping;
    const downloading = download(url, signal);
    // The worker starts up while the bytes are on their way.
    this.#start(stsWorker);
    const bytes = await downloading;
    if (isPackage(bytes)) {
      const meshes = await import('./meshpack.ts');
      signal.throwIfAborted();
      this.#start(meshes.worker);
    }
    return this.#ask(bytes);
  }

  paint(request: FrameRequest): Promise<ImageBitmap> {
    return this.#ask(request);
  }

  /** What was asked of the worker is never answered. */
  stop(): void {
    this.#stopping.abort();
    this.#worker?.terminate();
  }

  /** From text, because a worker's script may come neither from another origin nor from a file on the disk. */
  #start(source: string): void {
    const url = URL.createObjectURL(new Blob([source], { type: 'text/javascript' }));
    this.#worker?.terminate();
    this.#worker = new Worker(url);
    this.#worker.onerror = (): void => {
      this.#isBroken = true;
    };
    URL.revokeObjectURL(url);
  }

  #ask<Value>(message: Uint8Array | FrameRequest): Promise<Value> {
    return new Promise((resolve, reject) => {
      const fail = (): void =>
        reject(new Error('the player’s worker cannot run; the page must allow workers from blob:'));
      if (!this.#worker || this.#isBroken) return fail();
      this.#worker.onerror = fail;
      this.#worker.onmessage = ({ data }: MessageEvent<Reply<Value>>): void =>
        'error' in data ? reject(new Error(data.error)) : resolve(data.value);
      this.#worker.postMessage(message);
    });
  }
}
