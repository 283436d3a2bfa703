import type { Pictures, Scene } from '../../../shared/project/document.ts';
import type { Bitmap } from '../../../shared/raster/bitmap.ts';
import { toRuns } from '../../../shared/raster/runs.ts';
import { type Asset, type RenderOptions, type RenderReply, type RenderRequest, swapAssets } from './protocol.ts';

const worker = new Worker(new URL('./render.worker.ts', import.meta.url), { type: 'module' });
const waiting: ((reply: RenderReply) => void)[] = [];
worker.onmessage = ({ data }: MessageEvent<RenderReply>): void => waiting.shift()?.(data);

// The worker holds an asset for as long as this side does.
const keys = new WeakMap<Asset, number>();
const dropped: number[] = [];
const collected = new FinalizationRegistry<number>((key) => dropped.push(key));
let nextKey = 1;

/** `renderFrame`, off the interface thread. */
export async function renderInWorker(
  scene: Scene,
  frame: number,
  pictures: Pictures,
  options: RenderOptions,
): Promise<Bitmap> {
  const added: RenderRequest['added'] = [];
  const keyed = swapAssets(scene, pictures, (value) => {
    const asset = value as Asset;
    if (!keys.has(asset)) {
      keys.set(asset, nextKey);
      collected.register(asset, nextKey);
      const runs = 'data' in asset ? toRuns(asset.data) : null;
      added.push([nextKey++, runs ? { ...asset, data: new Uint8Array() } : asset, runs]);
    }
    return keys.get(asset);
  });
  worker.postMessage({ added, dropped: dropped.splice(0), ...keyed, frame, options } satisfies RenderRequest);
  const reply = await new Promise<RenderReply>((resolve) => waiting.push(resolve));
  if ('error' in reply) throw new Error(`The picture cannot be drawn: ${reply.error}`);
  return reply.bitmap;
}

export function showBitmap(canvas: HTMLCanvasElement, { width, height, data }: Bitmap): void {
  Object.assign(canvas, { width, height });
  const pixels = new ImageData(new Uint8ClampedArray(data.buffer as ArrayBuffer), width, height);
  canvas.getContext('2d')?.putImageData(pixels, 0, 0);
}
