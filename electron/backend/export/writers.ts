import type { Clip, ClipFormat } from '../../../shared/export/rendering.ts';
import type { ProgressListener } from '../../../shared/progress.ts';
import { writeStaged } from '../staging.ts';
import { writeApng } from './apng.ts';
import { Crew, type Hands } from './crew.ts';
import { writeVideo } from './ffmpeg.ts';
import { writeGif } from './gif.ts';
import { writeSheets } from './sheet.ts';
import { writeFrames, writeStill } from './stills.ts';
import { writeWebp } from './webp.ts';

/** It may give warnings of what was left out. */
type Writer = (path: string, crew: Crew, onProgress: ProgressListener) => Promise<string[]> | Promise<void>;

async function writeGlb(path: string, crew: Crew, onProgress: ProgressListener): Promise<string[]> {
  const { bytes, warnings } = await crew.run('glb', null, onProgress);
  await writeStaged(path, (file) => file.writeFile(bytes), crew.signal);
  return warnings;
}

const writers: Record<ClipFormat, Writer> = {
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

/** Whole or not at all. Gives warnings, and dismisses the hands however it ends. */
export async function writeClip(
  path: string,
  clip: Clip,
  hands: Hands,
  onProgress: ProgressListener,
  signal: AbortSignal = new AbortController().signal,
): Promise<string[]> {
  signal.addEventListener('abort', hands.dismiss);
  try {
    return (await writers[clip.format](path, new Crew(clip, hands, signal), onProgress)) ?? [];
  } catch (error) {
    throw signal.aborted ? signal.reason : error;
  } finally {
    signal.removeEventListener('abort', hands.dismiss);
    await hands.dismiss();
  }
}
