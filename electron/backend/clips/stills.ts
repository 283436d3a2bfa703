import { existsSync } from 'node:fs';
import { mkdir, readdir, rename, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import type { ProgressListener } from '../../../shared/progress.ts';
import { writeBytes } from '../files.ts';
import { encodePng } from '../pictures/png.ts';
import { type Clip, drawFrames } from './clip.ts';
import { withStaging } from './staging.ts';

export async function writeStill(path: string, clip: Clip): Promise<void> {
  await writeBytes(path, await encodePng(clip.draw(clip.frames[0])));
}

function nearestExisting(path: string): string {
  return existsSync(path) || dirname(path) === path ? path : nearestExisting(dirname(path));
}

/** Files bear the scene's frame numbers, so that ranges rendered apart add up to one sequence. */
export function writeFrameFolder(path: string, clip: Clip, onProgress: ProgressListener): Promise<void> {
  const digits = Math.max(4, String(clip.frames.at(-1)).length);
  return withStaging(path, nearestExisting(path), async (staging) => {
    for (const { frame, bitmap } of drawFrames(clip, onProgress)) {
      await writeFile(join(staging, `frame_${String(frame).padStart(digits, '0')}.png`), await encodePng(bitmap));
    }
    await mkdir(path, { recursive: true });
    for (const name of await readdir(staging)) await rename(join(staging, name), join(path, name));
  });
}
