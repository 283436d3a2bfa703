import type { RenderFormat, Rendering } from '../../../shared/export/rendering.ts';
import type { ProgressListener } from '../../../shared/progress.ts';
import { writeStaged } from '../staging.ts';
import { writeApng } from './apng.ts';
import { Exporter, type Threads } from './exporter.ts';
import { writeVideo } from './ffmpeg.ts';
import { writeGif } from './gif.ts';
import { writeSheets } from './sheet.ts';
import { writeFrames, writeStill } from './stills.ts';
import { writeWebp } from './webp.ts';

/** It may give warnings of what was left out. */
type Writer = (path: string, exporter: Exporter, onProgress: ProgressListener) => Promise<string[]> | Promise<void>;

async function writeGlb(path: string, exporter: Exporter, onProgress: ProgressListener): Promise<string[]> {
  const { bytes, warnings } = await exporter.run('glb', null, onProgress);
  await writeStaged(path, (file) => file.writeFile(bytes), exporter.signal);
  return warnings;
}

const writers: Record<RenderFormat, Writer> = {
  png: writeStill,
  frames: writeFrames,
  sheet: writeSheets,
  gif: writeGif,
  apng: writeApng,
  webp: writeWebp,
  mp4: writeVideo,
  webm: writeVideo,
  glb: writeGlb,
};

/** Whole or not at all. Gives warnings, and ends the threads however it ends. */
export async function writeRendering(
  path: string,
  rendering: Rendering,
  threads: Threads,
  onProgress: ProgressListener,
  signal: AbortSignal = new AbortController().signal,
): Promise<string[]> {
  signal.addEventListener('abort', threads.close);
  try {
    return (await writers[rendering.format](path, new Exporter(rendering, threads, signal), onProgress)) ?? [];
  } catch (error) {
    throw signal.aborted ? signal.reason : error;
  } finally {
    signal.removeEventListener('abort', threads.close);
    await threads.close();
  }
}
