import { basename } from 'node:path';
import type { FrameListing } from '../../../shared/bridge/bridge.ts';
import { defaultFrameRate } from '../../../shared/document/create.ts';
import { InputError } from '../../../shared/errors.ts';
import type { Bitmap } from '../../../shared/image/bitmap.ts';
import { pictureFormats } from '../pictures/formats.ts';
import { readPicture } from '../pictures/read.ts';
import { listSeries } from './frameNames.ts';
import type { TimedFootage } from './video.ts';

const PICTURE_EXTENSION = /\.(png|jpe?g|webp|gif|tiff?|avif|jxl|svgz?)$/i;

/** In the order of their numbers. */
export async function listFrames(folder: string): Promise<FrameListing> {
  const listing = await listSeries(folder, PICTURE_EXTENSION);
  if (listing.paths.length === 0)
    throw new InputError(`${folder}: it holds no pictures (${pictureFormats.join(', ')})`);
  return listing;
}

async function* readFrames(paths: string[], first: Bitmap): AsyncGenerator<Bitmap> {
  yield first;
  for (const path of paths.slice(1)) {
    const frame = await readPicture(path);
    if (frame.width !== first.width || frame.height !== first.height) {
      const expected = `${basename(paths[0])} is ${first.width}×${first.height}`;
      throw new InputError(
        `${path}: it is ${frame.width}×${frame.height}, but ${expected}: frames must be of one size`,
      );
    }
    yield frame;
  }
}

export async function openFrameFolder(folder: string, warn: (message: string) => void): Promise<TimedFootage> {
  const { paths, warnings } = await listFrames(folder);
  warnings.forEach(warn);
  const first = await readPicture(paths[0]);
  return { frames: readFrames(paths, first), frameCount: paths.length, frameRate: defaultFrameRate };
}
