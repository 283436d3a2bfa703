import { deflateRawSync, deflateSync, inflateRawSync } from 'node:zlib';
import type { Encoded } from '../../../shared/codecs/encoded.ts';
import { compressLzw } from '../../../shared/export/lzw.ts';
import { Census, choosePalette, hardenAlpha, type Tally, toIndices } from '../../../shared/export/palette.ts';
import { type Clip, drawFrame, SPRITE_MARGIN } from '../../../shared/export/rendering.ts';
import { drawVideoFrame } from '../../../shared/export/videoFrame.ts';
import type { Rect } from '../../../shared/geometry/vector.ts';
import type { Bitmap, Rgb } from '../../../shared/image/bitmap.ts';
import { bleed, LOSSY_REACH } from '../../../shared/image/bleed.ts';
import { crop, visibleBounds } from '../../../shared/image/crop.ts';
import { scanlines } from '../../../shared/image/png.ts';
import type { ProgressListener } from '../../../shared/progress.ts';
import { toImage, withVips } from '../pictures/vips.ts';
import type { Hands } from './crew.ts';
import { wholePng } from './png.ts';

/* All of an export that takes time, in pieces that any thread can do in any order. */

let census: Census | undefined;

export const chores = {
  bitmap: drawFrame,
  videoFrame: drawVideoFrame,
  png: (clip: Clip, frame: number): Uint8Array => wholePng(drawFrame(clip, frame)),
  pngData: (_: Clip, bitmap: Bitmap): Uint8Array => deflateSync(scanlines(bitmap)),

  webp(_: Clip, bitmap: Bitmap): Promise<Uint8Array> {
    bleed(bitmap, LOSSY_REACH);
    return withVips((vips) => toImage(vips, bitmap).webpsaveBuffer({ Q: 90, smart_subsample: true, keep: 'none' }));
  },

  /** Trimmed to what shows. */
  sprite(clip: Clip, frame: number): Rect & Bitmap {
    const bitmap = drawFrame(clip, frame);
    const bounds = visibleBounds(bitmap, 1) ?? { x: 0, y: 0, width: 1, height: 1 };
    return { ...bounds, ...crop(bitmap, bounds) };
  },
  shelf(_: Clip, bitmap: Bitmap): Uint8Array {
    bleed(bitmap, SPRITE_MARGIN);
    return scanlines(bitmap);
  },

  /** A frame of a GIF, packed away until there is a palette, and its colours. */
  survey(clip: Clip, frame: number): { packed: Uint8Array; tally: Tally } {
    const bitmap = drawFrame(clip, frame);
    hardenAlpha(bitmap, clip.matte);
    census ??= new Census();
    census.addPixels(bitmap);
    return { packed: deflateRawSync(bitmap.data, { level: 1 }), tally: census.take() };
  },
  palette: (_: Clip, tally: Tally): Rgb[] => choosePalette(tally),
  indices: ({ width, height }: Clip, { packed, palette }: { packed: Uint8Array; palette: Rgb[] }): Uint8Array =>
    toIndices({ width, height, data: inflateRawSync(packed) }, palette),
  lzw: (_: Clip, indices: Uint8Array): Uint8Array => compressLzw(indices),

  async glb(clip: Clip, _: null, onProgress: ProgressListener): Promise<Encoded> {
    // Loaded late, or every thread of every export would wait for it.
    const { encodeGlb } = await import('./glb.ts');
    return encodeGlb(clip, onProgress);
  },
};

export type Chores = typeof chores;

/** Does the chores in this thread, where nothing else needs it and starting another would take longer. */
export function ownHands(clip: Clip): Hands {
  return {
    count: 1,
    perform: async (name, input, onProgress = (): void => {}) => chores[name](clip, input as never, onProgress),
    dismiss: async () => {},
  };
}
