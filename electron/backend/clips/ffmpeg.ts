import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { rename } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { text } from 'node:stream/consumers';
import { pipeline } from 'node:stream/promises';
import { InputError } from '../../../shared/errors.ts';
import type { Size } from '../../../shared/geometry/vector.ts';
import type { ProgressListener } from '../../../shared/progress.ts';
import { type Clip, type ClipWriter, drawFrames } from './clip.ts';
import { withStaging } from './staging.ts';

/** No path or name of the user's is ever among ffmpeg's arguments. */
const OUTPUT = 'output';

function* pixels(clip: Clip, onProgress: ProgressListener): Generator<Uint8Array> {
  for (const { bitmap } of drawFrames(clip, onProgress)) yield bitmap.data;
}

/** 4:2:0 needs even sides, so an odd one repeats its last pixels. The matrix is named, or players would guess. */
function videoFlags({ width, height }: Size): string {
  const [right, bottom] = [width % 2, height % 2];
  const evenSides = `pad=iw+${right}:ih+${bottom},fillborders=right=${right}:bottom=${bottom}:mode=smear`;
  return `-vf ${evenSides},scale=out_color_matrix=bt709 -colorspace bt709 -color_primaries bt709 -color_trc iec61966-2-1`;
}

function ffmpegWriter(outputFlags: (size: Size) => string): ClipWriter {
  async function encode(path: string, folder: string, clip: Clip, onProgress: ProgressListener): Promise<void> {
    const input = `-f rawvideo -pix_fmt rgba -s ${clip.width}x${clip.height} -framerate ${clip.frameRate} -i -`;
    const ffmpeg = spawn('ffmpeg', `-v error ${input} ${outputFlags(clip)} ${OUTPUT}`.split(' '), {
      cwd: folder,
      stdio: ['pipe', 'ignore', 'pipe'],
    });
    await once(ffmpeg, 'spawn').catch(() => {
      throw new InputError(`${path}: this format needs ffmpeg, which is not on the PATH`);
    });
    const ended = Promise.all([text(ffmpeg.stderr), once(ffmpeg, 'close')]);
    const [fed] = await Promise.allSettled([pipeline(pixels(clip, onProgress), ffmpeg.stdin)]);
    const [complaint, [status]] = await ended;
    if (status !== 0) throw new InputError(`${path}: ffmpeg failed: ${complaint.split('\n')[0] || 'it was stopped'}`);
    if (fed.status === 'rejected') throw fed.reason;
    await rename(join(folder, OUTPUT), path);
  }
  return {
    write: (path, clip, onProgress) =>
      withStaging(path, dirname(path), (folder) => encode(path, folder, clip, onProgress)),
  };
}

export const apngWriter = ffmpegWriter(() => '-plays 0 -pred mixed -f apng');

export const mp4Writer: ClipWriter = {
  ...ffmpegWriter((size) => `${videoFlags(size)} -c:v libx264 -crf 18 -pix_fmt yuv420p -movflags +faststart -f mp4`),
  opaque: true,
};

export const webmWriter = ffmpegWriter(
  (size) => `${videoFlags(size)} -c:v libvpx-vp9 -crf 24 -b:v 0 -cpu-used 4 -row-mt 1 -pix_fmt yuva420p -f webm`,
);
