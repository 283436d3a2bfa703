import { type FileHandle, open, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { Census, CLEAR } from '../../../shared/export/palette.ts';
import { type GifPatch, gifPatchesOf } from '../../../shared/export/patches.ts';
import { schedule } from '../../../shared/export/schedule.ts';
import type { Size } from '../../../shared/geometry/vector.ts';
import type { Rgb } from '../../../shared/image/bitmap.ts';
import { type ProgressListener, progressPart } from '../../../shared/progress.ts';
import { writeStaged } from '../staging.ts';
import type { Exporter } from './exporter.ts';

/* GIF89a. The palette needs the colours of every frame, so frames wait in a spool file between two passes. */

/** Milliseconds. */
const TICK = 10;
/** The share of the time that the first pass takes. */
const DRAWING = 0.8;
const TRAILER = Uint8Array.of(0x3b);

function short(value: number): number[] {
  return [value & 0xff, value >> 8];
}

function header({ width, height }: Size, palette: Rgb[]): Uint8Array {
  const globalTableOf256 = 0xf7;
  const colors = new Uint8Array(3 * 256);
  colors.set(palette.flat(), 3);
  const loopForever = [0x21, 0xff, 11, ...Buffer.from('NETSCAPE2.0'), 3, 1, ...short(0), 0];
  const screen = [...short(width), ...short(height), globalTableOf256, CLEAR, 0];
  return Uint8Array.of(...Buffer.from('GIF89a'), ...screen, ...colors, ...loopForever);
}

function frameHeader({ x, y, width, height, wiped }: GifPatch, delay: number): Uint8Array {
  const disposal = wiped ? 2 : 1;
  const hasTransparency = 1;
  const graphicControl = [0x21, 0xf9, 4, (disposal << 2) | hasTransparency, ...short(delay / TICK), CLEAR, 0];
  const imageDescriptor = [0x2c, ...[x, y, width, height].flatMap(short), 0];
  return Uint8Array.of(...graphicControl, ...imageDescriptor);
}

async function* readBack(spool: FileHandle, sizes: number[], onProgress: ProgressListener): AsyncGenerator<Uint8Array> {
  let position = 0;
  for (const [index, size] of sizes.entries()) {
    yield (await spool.read(new Uint8Array(size), 0, size, position)).buffer;
    position += size;
    onProgress((index + 1) / sizes.length);
  }
}

async function* gifBytes(
  exporter: Exporter,
  spool: FileHandle,
  onProgress: ProgressListener,
): AsyncGenerator<Uint8Array> {
  const { rendering } = exporter;
  const { frames, delays } = schedule(rendering.frames, rendering.scene.frameRate, TICK);
  const census = new Census();
  const sizes: number[] = [];
  for await (const { packed, tally } of exporter.draw('survey', frames, progressPart(onProgress, 0, DRAWING))) {
    census.addTally(tally);
    sizes.push(packed.length);
    await spool.writeFile(packed);
  }
  const palette = await exporter.run('palette', census.take());
  yield header(rendering, palette);

  const spooled = readBack(spool, sizes, progressPart(onProgress, DRAWING, 1));
  const indexed = exporter.each(spooled, (packed) => exporter.run('indices', { packed, palette }));
  const coded = exporter.each(gifPatchesOf(indexed, rendering), async (patch) => ({
    ...patch,
    data: await exporter.run('lzw', patch.data),
  }));
  let index = 0;
  for await (const patch of coded) yield Buffer.concat([frameHeader(patch, delays[index++]), patch.data]);
  yield TRAILER;
}

export function writeGif(path: string, exporter: Exporter, onProgress: ProgressListener): Promise<void> {
  async function write(file: FileHandle, folder: string): Promise<void> {
    const spool = await open(join(folder, 'spool'), 'w+');
    await writeFile(file, gifBytes(exporter, spool, onProgress)).finally(() => spool.close());
  }
  return writeStaged(path, write, exporter.signal);
}
