import { gifWriter, webpWriter } from './animations.ts';
import type { ClipWriter } from './clip.ts';
import { apngWriter, mp4Writer, webmWriter } from './ffmpeg.ts';
import { writeFrameFolder, writeStill } from './stills.ts';

/** By extension, with `/` for a folder of frames. */
export const clipWriters: Record<string, ClipWriter> = {
  '.png': { still: true, write: writeStill },
  '.gif': gifWriter,
  '.webp': webpWriter,
  '.apng': apngWriter,
  '.mp4': mp4Writer,
  '.webm': webmWriter,
  '/': { write: writeFrameFolder },
};
