import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { text } from 'node:stream/consumers';
import { pipeline } from 'node:stream/promises';
import { onExit } from 'signal-exit';
import { InputError } from '../../../shared/errors.ts';
import { type Rendering, writtenSize } from '../../../shared/export/rendering.ts';
import { hasAlpha } from '../../../shared/export/videoFrame.ts';
import type { ProgressListener } from '../../../shared/progress.ts';
import { STAGED_NAME } from '../replacing.ts';
import { writeStaged } from '../staging.ts';
import type { Exporter } from './exporter.ts';

/** Named, or players would guess. BT.709's primaries are those of sRGB, whose curve the pixels keep. */
const COLORS = '-color_range tv -colorspace bt709 -color_primaries bt709 -color_trc iec61966-2-1';
const MP4 = '-c:v libx264 -crf 18 -movflags +faststart -f mp4';
const WEBM = '-c:v libvpx-vp9 -crf 24 -b:v 0 -cpu-used 4 -row-mt 1 -f webm';

/** No path or name of the user's is among them. */
function argumentsFor(rendering: Rendering): string[] {
  const { width, height } = writtenSize(rendering);
  const planes = hasAlpha(rendering) ? 'yuva420p' : 'yuv420p';
  const input = `-f rawvideo -pix_fmt ${planes} -s ${width}x${height} -framerate ${rendering.scene.frameRate} ${COLORS} -i -`;
  return `-v error -y ${input} ${COLORS} ${rendering.format === 'mp4' ? MP4 : WEBM} ${STAGED_NAME}`.split(' ');
}

export function writeVideo(path: string, exporter: Exporter, onProgress: ProgressListener): Promise<void> {
  async function encode(folder: string): Promise<void> {
    const ffmpeg = spawn('ffmpeg', argumentsFor(exporter.rendering), {
      cwd: folder,
      stdio: ['pipe', 'ignore', 'pipe'],
    });
    await once(ffmpeg, 'spawn').catch(() => {
      throw new InputError(`${path}: this format needs ffmpeg, which is not on the PATH`);
    });
    const forget = onExit(() => void ffmpeg.kill('SIGKILL'));
    const ended = Promise.all([text(ffmpeg.stderr), once(ffmpeg, 'close')]).finally(forget);
    const [fed] = await Promise.allSettled([
      pipeline(exporter.draw('videoFrame', exporter.rendering.frames, onProgress), ffmpeg.stdin),
    ]);
    const [complaint, [status]] = await ended;
    // A pipe breaks because ffmpeg has failed; any other fault in feeding it is the cause, not the effect.
    if (fed.status === 'rejected' && (status === 0 || !fed.reason.code)) throw fed.reason;
    if (status !== 0) throw new InputError(`${path}: ffmpeg failed: ${complaint.split('\n')[0] || 'it was stopped'}`);
  }
  return writeStaged(path, (_, folder) => encode(folder), exporter.signal);
}
