import { writeFile } from 'node:fs/promises';
import { patchesOf } from '../../../shared/export/patches.ts';
import { schedule } from '../../../shared/export/schedule.ts';
import { chunk, pngHeader, words } from '../../../shared/image/png.ts';
import type { ProgressListener } from '../../../shared/progress.ts';
import { writeStaged } from '../staging.ts';
import type { Exporter } from './exporter.ts';

const FOREVER = 0;
/** The frame is left in place, and replaces what lies under it. */
const DISPOSE_AND_BLEND = Uint8Array.of(0, 0);

/** Seconds as a fraction of two 16-bit numbers. */
function delayFraction(milliseconds: number): Buffer {
  const bytes = Buffer.alloc(4);
  const unit = milliseconds > 0xffff ? 1000 : 1;
  bytes.writeUInt16BE(Math.round(milliseconds / unit), 0);
  bytes.writeUInt16BE(1000 / unit, 2);
  return bytes;
}

async function* apngBytes(exporter: Exporter, onProgress: ProgressListener): AsyncGenerator<Uint8Array> {
  const { rendering } = exporter;
  const { frames, delays } = schedule(rendering.frames, rendering.scene.frameRate, 1);
  yield pngHeader(rendering);
  yield chunk('acTL', words(frames.length, FOREVER));
  const patches = patchesOf(exporter.draw('bitmap', frames, onProgress));
  const coded = exporter.each(patches, async (patch) => ({ ...patch, data: await exporter.run('pngData', patch) }));
  let index = 0;
  let sequence = 0;
  for await (const { x, y, width, height, data } of coded) {
    yield chunk('fcTL', words(sequence++, width, height, x, y), delayFraction(delays[index]), DISPOSE_AND_BLEND);
    yield index++ === 0 ? chunk('IDAT', data) : chunk('fdAT', words(sequence++), data);
  }
  yield chunk('IEND');
}

export function writeApng(path: string, exporter: Exporter, onProgress: ProgressListener): Promise<void> {
  return writeStaged(path, (file) => writeFile(file, apngBytes(exporter, onProgress)), exporter.signal);
}
