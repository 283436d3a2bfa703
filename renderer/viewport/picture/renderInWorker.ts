import type { Pictures, Scene } from '../../../shared/document/document.ts';
import { thinnedTo } from '../../../shared/document/nodeTracks.ts';
import type { Bitmap } from '../../../shared/image/bitmap.ts';
import { toRuns } from '../../../shared/image/runs.ts';
import { tell } from '../../core/state/messages.ts';
import { type Asset, type RenderOptions, type RenderReply, type RenderRequest, swapAssets } from './protocol.ts';

/** A worker, and what it has been sent. It holds an asset for as long as this side does. */
class Artist {
  hasStopped = false;
  readonly #worker = new Worker(new URL('./render.worker.ts', import.meta.url), { type: 'module' });
  readonly #waiting: ((reply: RenderReply | null) => void)[] = [];
  readonly #keys = new WeakMap<Asset, number>();
  readonly #dropped: number[] = [];
  readonly #collected = new FinalizationRegistry<number>((key) => this.#dropped.push(key));
  #nextKey = 1;

  constructor() {
    this.#worker.onmessage = ({ data }: MessageEvent<RenderReply>): void => this.#waiting.shift()?.(data);
    this.#worker.onerror = (event): void => {
      event.preventDefault();
      this.hasStopped = true;
      this.#worker.terminate();
      for (const answer of this.#waiting.splice(0)) answer(null);
    };
  }

  /** Null if the worker stops first. */
  draw(scene: Scene, frame: number, pictures: Pictures, options: RenderOptions): Promise<RenderReply | null> {
    const added: RenderRequest['added'] = [];
    const keyed = swapAssets(thinnedTo(scene, frame), pictures, (value) => {
      const asset = value as Asset;
      if (!this.#keys.has(asset)) {
        this.#keys.set(asset, this.#nextKey);
        this.#collected.register(asset, this.#nextKey);
        const runs = 'data' in asset ? toRuns(asset.data) : null;
        added.push([this.#nextKey++, runs ? { ...asset, data: new Uint8Array() } : asset, runs]);
      }
      return this.#keys.get(asset);
    });
    const request: RenderRequest = { added, dropped: this.#dropped.splice(0), ...keyed, frame, options };
    this.#worker.postMessage(request);
    return new Promise((resolve) => this.#waiting.push(resolve));
  }
}

let artist = new Artist();

function workingArtist(): Artist {
  if (artist.hasStopped) {
    artist = new Artist();
    tell('warning', 'Drawing stopped unexpectedly, and has started again.');
  }
  return artist;
}

/** `renderFrame`, off the interface thread. A worker that crashes is replaced, and the new one gets one try. */
export async function renderInWorker(...request: Parameters<Artist['draw']>): Promise<Bitmap> {
  const reply = (await workingArtist().draw(...request)) ?? (await workingArtist().draw(...request));
  if (reply && 'bitmap' in reply) return reply.bitmap;
  throw new Error(`The picture cannot be drawn: ${reply?.error ?? 'the work stops, perhaps for lack of memory'}`);
}

export function showBitmap(canvas: HTMLCanvasElement, { width, height, data }: Bitmap): void {
  Object.assign(canvas, { width, height });
  const pixels = new ImageData(new Uint8ClampedArray(data.buffer as ArrayBuffer), width, height);
  canvas.getContext('2d')?.putImageData(pixels, 0, 0);
}
