import { execFileSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import type { Bitmap } from '../../shared/image/bitmap.ts';
import { crop } from '../../shared/image/crop.ts';

/** Frames that lie one below the other. */
export function cutStrip(data: Uint8Array, width: number, height: number): Bitmap[] {
  const size = 4 * width * height;
  return Array.from({ length: data.length / size }, (_, index) => ({
    width,
    height,
    data: data.subarray(index * size, (index + 1) * size),
  }));
}

/** An animation or a video as ffmpeg reads it. A video's frames are cut back to `size`, which may be odd. */
export function readWithFfmpeg(path: string, size: { width: number; height: number }) {
  // Only libvpx decodes the alpha of a WebM.
  const input = ['-v', 'error', ...(path.endsWith('.webm') ? ['-c:v', 'libvpx-vp9'] : []), '-i', path];
  const asked = ['-show_streams', '-show_packets', '-show_format', '-of', 'json'];
  const { streams, packets, format } = JSON.parse(execFileSync('ffprobe', ['-v', 'error', ...asked, path]).toString());
  const [stream] = streams;
  const raw = ['-fps_mode', 'passthrough', '-sws_flags', 'accurate_rnd+full_chroma_int', '-f', 'rawvideo'];
  const pixels = execFileSync('ffmpeg', [...input, ...raw, '-pix_fmt', 'rgba', '-'], { maxBuffer: 2 ** 28 });
  const frames = cutStrip(pixels, stream.width, stream.height).map((frame) =>
    crop(frame, { x: 0, y: 0, width: size.width, height: size.height }),
  );
  const seconds = format.duration ?? packets.reduce((sum, packet) => sum + Number(packet.duration_time), 0);
  return { frames, stream, milliseconds: Math.round(1000 * seconds) };
}

/** Staging folders that an export has not removed. */
export function leftovers(folder: string) {
  return readdirSync(folder).filter((name) => name.startsWith('.sinew'));
}
