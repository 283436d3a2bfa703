import { deflateRawSync, deflateSync, inflateRawSync } from 'node:zlib';
import type { Encoded } from '../../../shared/codecs/encoded.ts';
import { compressLzw } from '../../../shared/export/lzw.ts';
import { Census, choosePalette, hardenAlpha, type Tally, toIndices } from '../../../shared/export/palette.ts';
import { drawFrame, type Rendering, SPRITE_MARGIN } from '../../../shared/export/rendering.ts';
import { drawVideoFrame } from '../../../shared/export/videoFrame.ts';
import type { Rect } from '../../../shared/geometry/vector.ts';
import type { Bitmap, Rgb } from '../../../shared/image/bitmap.ts';
import { bleed, LOSSY_REACH } from '../../../shared/image/bleed.ts';
import { crop, visibleBounds } from '../../../shared/image/crop.ts';
import { scanlines } from '../../../shared/image/png.ts';
import type { ProgressListener } from '../../../shared/progress.ts';
import { toImage, withVips } from '../pictures/vips.ts';
import { wholePng } from './png.ts';

/* All of an export that takes time, in pieces that any thread can do in any order. */

let census: Census | undefined;

export const exportTasks = {
  bitmap: drawFrame,
  videoFrame: drawVideoFrame,
  png: (rendering: Rendering, frame: number): Uint8Array => wholePng(drawFrame(rendering, frame)),
  pngData: (_: Rendering, bitmap: Bitmap): Uint8Array => deflateSync(scanlines(bitmap)),

  webp(_: Rendering, bitmap: Bitmap): Promise<Uint8Array> {
    bleed(bitmap, LOSSY_REACH);
    return withVips((vips) => toImage(vips, bitmap).webpsaveBuffer({ Q: 90, smart_subsample: true, keep: 'none' }));
  },

  /** Trimmed to what shows. */
  sprite(rendering: Rendering, frame: number): Rect & Bitmap {
    const bitmap = drawFrame(rendering, frame);
    const bounds = visibleBounds(bitmap, 1) ?? { x: 0, y: 0, width: 1, height: 1 };
    return { ...bounds, ...crop(bitmap, bounds) };
  },
  shelf(_: Rendering, bitmap: Bitmap): Uint8Array {
    bleed(bitmap, SPRITE_MARGIN);
    return scanlines(bitmap);
  },

  /** A frame of a GIF, packed away until there is a palette, and its colours. */
  survey(rendering: Rendering, frame: number): { packed: Uint8Array; tally: Tally } {
    const bitmap = drawFrame(rendering, frame);
    hardenAlpha(bitmap, rendering.matte);
    census ??= new Census();
    census.addPixels(bitmap);
    return { packed: deflateRawSync(bitmap.data, { level: 1 }), tally: census.take() };
  },
  palette: (_: Rendering, tally: Tally): Rgb[] => choosePalette(tally),
  indices: ({ width, height }: Rendering, { packed, palette }: { packed: Uint8Array; palette: Rgb[] }): Uint8Array =>
    toIndices({ width, height, data: inflateRawSync(packed) }, palette),
  lzw: (_: Rendering, indices: Uint8Array): Uint8Array => compressLzw(indices),

  async glb(rendering: Rendering, _: null, onProgress: ProgressListener): Promise<Encoded> {
    // Loaded late, or every thread of every export would wait for it.
    const { encodeGlb } = await import('./glb.ts');
    return encodeGlb(rendering, onProgress);
  },
};

export type ExportTasks = typeof exportTasks;
