import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { Rendering } from '../../../shared/export/rendering.ts';
import type { ProgressListener } from '../../../shared/progress.ts';
import { writeFolder, writeStaged } from '../staging.ts';
import type { Exporter } from './exporter.ts';

/** With the scene's frame number, so that ranges rendered apart add up to one sequence. */
export function frameName(stem: string, frame: number, { scene }: Rendering): string {
  return `${stem}_${String(frame).padStart(Math.max(4, String(scene.frameCount - 1).length), '0')}.png`;
}

export function writeStill(path: string, exporter: Exporter): Promise<void> {
  return writeStaged(
    path,
    async (file) => file.writeFile(await exporter.run('png', exporter.rendering.frames[0])),
    exporter.signal,
  );
}

export function writeFrames(path: string, exporter: Exporter, onProgress: ProgressListener): Promise<void> {
  const { rendering, signal } = exporter;
  async function write(staging: string): Promise<void> {
    let index = 0;
    for await (const png of exporter.draw('png', rendering.frames, onProgress)) {
      await writeFile(join(staging, frameName('frame', rendering.frames[index++], rendering)), png);
    }
  }
  return writeFolder(path, write, signal);
}
