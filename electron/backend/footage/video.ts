import { type ChildProcessByStdio, spawn } from 'node:child_process';
import { once } from 'node:events';
import { resolve } from 'node:path';
import type { Readable } from 'node:stream';
import { buffer, text } from 'node:stream/consumers';
import { InputError } from '../../../shared/errors.ts';
import type { Size } from '../../../shared/geometry/vector.ts';
import { type Bitmap, createBitmap } from '../../../shared/image/bitmap.ts';
import type { Footage } from '../../../shared/tracking/tracker.ts';

export interface TimedFootage extends Footage {
  frameRate: number;
}

interface Decoder {
  process: ChildProcessByStdio<null, Readable, Readable>;
  ended: Promise<{ log: string; failed: boolean }>;
}

/** The path is one argument behind `file:`, so it is never an option or an address, and a playlist reaches no network. */
async function startDecoder(path: string, logLevel: string, outputFlags: string): Promise<Decoder> {
  const input = ['-hide_banner', '-v', logLevel, '-protocol_whitelist', 'file', '-i', `file:${resolve(path)}`];
  const output = `-map 0:V:0 -fps_mode passthrough ${outputFlags} -`.split(' ');
  const process = spawn('ffmpeg', [...input, ...output], { stdio: ['ignore', 'pipe', 'pipe'] });
  await once(process, 'spawn').catch(() => {
    throw new InputError(
      `${path}: reading a video needs ffmpeg, which is not on the PATH; a folder of frames does not`,
    );
  });
  const ended = Promise.all([text(process.stderr), once(process, 'close')]);
  return { process, ended: ended.then(([log, [status]]) => ({ log, failed: status !== 0 })) };
}

function undecodable(path: string): InputError {
  return new InputError(
    `${path}: it cannot be decoded: it is not a video, is damaged, or has a codec that ffmpeg lacks`,
  );
}

/** From the Y4M header of the first frame, which ffmpeg has turned upright. The duration serves only for progress. */
async function probe(path: string): Promise<Size & { frameRate: number; frameCount: number }> {
  const { process, ended } = await startDecoder(path, 'info', '-frames:v 1 -pix_fmt gray -f yuv4mpegpipe');
  const head = (await buffer(process.stdout)).toString('latin1', 0, 256);
  const { log } = await ended;
  const header = /^YUV4MPEG2 W(\d+) H(\d+) F(\d+):(\d+) .*\nFRAME/.exec(head);
  if (!header) throw undecodable(path);
  const [, width, height, ticks, perTicks] = header.map(Number);
  const clock = /^ {2}Duration: (\d+):(\d+):([\d.]+)/m.exec(log)?.slice(1) ?? [Infinity];
  const seconds = clock.map(Number).reduce((sum, part) => 60 * sum + part);
  const frameRate = ticks / perTicks;
  return { width, height, frameRate, frameCount: Math.max(1, Math.round(seconds * frameRate)) };
}

async function* readFrames(
  path: string,
  { width, height }: Size,
  warn: (text: string) => void,
): AsyncGenerator<Bitmap> {
  const { process, ended } = await startDecoder(path, 'error', '-pix_fmt rgba -f rawvideo');
  try {
    let frame = createBitmap(width, height);
    let filled = 0;
    for await (const chunk of process.stdout as AsyncIterable<Buffer>) {
      for (let at = 0; at < chunk.length; ) {
        const copied = chunk.copy(frame.data, filled, at);
        at += copied;
        filled += copied;
        if (filled < frame.data.length) continue;
        yield frame;
        frame = createBitmap(width, height);
        filled = 0;
      }
    }
    const { log, failed } = await ended;
    if (failed) throw undecodable(path);
    if (log !== '') warn('it is damaged or cut short, so some frames may be wrong or missing');
  } finally {
    process.kill();
  }
}

/** Frames are decoded as they are asked for. */
export async function openVideo(path: string, warn: (message: string) => void): Promise<TimedFootage> {
  const { frameRate, frameCount, ...size } = await probe(path);
  return { frames: readFrames(path, size, warn), frameRate, frameCount };
}
