import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { Clip } from '../../../shared/export/rendering.ts';
import type { ProgressListener } from '../../../shared/progress.ts';
import { writeFolder, writeStaged } from '../staging.ts';
import type { Crew } from './crew.ts';

/** With the scene's frame number, so that ranges rendered apart add up to one sequence. */
export function frameName(stem: string, frame: number, { scene }: Clip): string {
  return `${stem}_${String(frame).padStart(Math.max(4, String(scene.frameCount - 1).length), '0')}.png`;
}

export function writeStill(path: string, crew: Crew): Promise<void> {
  return writeStaged(path, async (file) => file.writeFile(await crew.run('png', crew.clip.frames[0])), crew.signal);
}

export function writeFrames(path: string, crew: Crew, onProgress: ProgressListener): Promise<void> {
  const { clip, signal } = crew;
  async function write(staging: string): Promise<void> {
    let index = 0;
    for await (const png of crew.draw('png', clip.frames, onProgress)) {
      await writeFile(join(staging, frameName('frame', clip.frames[index++], clip)), png);
    }
  }
  return writeFolder(path, write, signal);
}
