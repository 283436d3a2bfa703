import { InputError } from '../../../shared/errors.ts';
import type { ProgressListener } from '../../../shared/progress.ts';
import { createBitmap } from '../../../shared/raster/bitmap.ts';
import { writeBytes } from '../files.ts';
import { type Image, toImage, withVips } from '../pictures/vips.ts';
import { type Clip, type ClipWriter, drawFrames } from './clip.ts';

/** libvips takes all frames at once, and its WebAssembly heap ends at 2 GiB. */
const MAX_BYTES = 2 ** 30;
/** In milliseconds. Browsers show a shorter frame for 100. */
const LEAST_DELAY = 20;

/**
 * Delays are whole ticks of `tick` milliseconds. They are taken between rounded times, so that the length holds,
 * and frames are dropped where they would be too brief.
 */
export function schedule(frames: number[], frameRate: number, tick: number): { frames: number[]; delays: number[] } {
  const rate = Math.min(frameRate, 1000 / LEAST_DELAY);
  const timeAt = (index: number): number => Math.round((index * 1000) / rate / tick) * tick;
  const shown = Array.from(
    { length: Math.max(1, Math.round((frames.length * rate) / frameRate)) },
    (_, index) => index,
  );
  return {
    frames: shown.map((index) => frames[Math.floor(index * (frameRate / rate))]),
    delays: shown.map((index) => timeAt(index + 1) - timeAt(index)),
  };
}

function animationWriter(tick: number, maxSide: number, save: (strip: Image) => Uint8Array): ClipWriter {
  async function write(path: string, clip: Clip, onProgress: ProgressListener): Promise<void> {
    const { width, height } = clip;
    const { frames, delays } = schedule(clip.frames, clip.frameRate, tick);
    if (Math.max(width, height) > maxSide || width * height * 4 * frames.length > MAX_BYTES) {
      throw new InputError(`${path}: ${frames.length} frames of ${width}×${height} are too much for this format`);
    }
    const strip = createBitmap(width, height * frames.length);
    let filled = 0;
    for (const { bitmap } of drawFrames({ ...clip, frames }, onProgress)) {
      strip.data.set(bitmap.data, filled);
      filled += bitmap.data.length;
    }
    const bytes = await withVips((vips) => {
      const image = toImage(vips, strip);
      image.setInt('page-height', height);
      image.setArrayInt('delay', delays);
      image.setInt('loop', 0);
      return save(image);
    });
    await writeBytes(path, bytes);
  }
  return { write };
}

export const gifWriter = animationWriter(10, 65535, (strip) =>
  strip.gifsaveBuffer({ effort: 4, keep_duplicate_frames: true }),
);

export const webpWriter = animationWriter(1, 16383, (strip) =>
  strip.webpsaveBuffer({ Q: 90, smart_subsample: true, keep: 'none' }),
);
