import { fromRuns } from '../../../shared/image/runs.ts';
import { renderFrame } from '../../../shared/render/renderFrame.ts';
import { type Asset, type RenderReply, type RenderRequest, swapAssets } from './protocol.ts';

const assets = new Map<unknown, Asset>();

self.onmessage = ({ data: request }: MessageEvent<RenderRequest>): void => {
  for (const key of request.dropped) assets.delete(key);
  for (const [key, asset, runs] of request.added) assets.set(key, runs ? { ...asset, data: fromRuns(runs) } : asset);
  try {
    const { scene, pictures } = swapAssets(request.scene, request.pictures, (key) => assets.get(key));
    const bitmap = renderFrame(scene, request.frame, pictures, request.options);
    self.postMessage({ bitmap } satisfies RenderReply, { transfer: [bitmap.data.buffer] });
  } catch (error) {
    self.postMessage({ error: error instanceof Error ? error.message : String(error) } satisfies RenderReply);
  }
};
