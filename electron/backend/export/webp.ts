import { type FileHandle, writeFile } from 'node:fs/promises';
import { InputError } from '../../../shared/errors.ts';
import { patchesOf } from '../../../shared/export/patches.ts';
import { schedule } from '../../../shared/export/schedule.ts';
import type { ProgressListener } from '../../../shared/progress.ts';
import { writeAt, writeStaged } from '../staging.ts';
import type { Exporter } from './exporter.ts';

/* WebP's RIFF container (RFC 9649), round frames that libwebp codes one at a time as stills. */

const MACROBLOCK = 16;
const HAS_ALPHA = 0x10;
const IS_ANIMATED = 0x02;
const REPLACES_WITHOUT_BLENDING = 0x02;
const MAX_BYTES = 2 ** 32 - 2;

function littleEndian(size: 3 | 4, ...values: number[]): Buffer {
  const bytes = Buffer.alloc(size * values.length);
  for (const [index, value] of values.entries()) bytes.writeUIntLE(value, size * index, size);
  return bytes;
}

/** All that we put in one has an even length, so it needs no padding. */
function chunk(type: string, ...parts: Uint8Array[]): Buffer {
  const body = Buffer.concat(parts);
  return Buffer.concat([Buffer.from(type), littleEndian(4, body.length), body]);
}

/** The chunks of a still that hold its alpha and its colour. */
function pictureChunks(still: Uint8Array): Uint8Array[] {
  const bytes = Buffer.from(still.buffer, still.byteOffset, still.length);
  const chunks: Uint8Array[] = [];
  for (let start = 12, end = 0; start < bytes.length; start = end) {
    end = start + 8 + 2 * Math.ceil(bytes.readUInt32LE(start + 4) / 2);
    if (['ALPH', 'VP8 '].includes(bytes.toString('latin1', start, start + 4))) chunks.push(bytes.subarray(start, end));
  }
  return chunks;
}

async function* webpBytes(exporter: Exporter, onProgress: ProgressListener): AsyncGenerator<Uint8Array> {
  const { rendering } = exporter;
  const { frames, delays } = schedule(rendering.frames, rendering.scene.frameRate, 1);
  const flags = IS_ANIMATED | (rendering.scene.background ? 0 : HAS_ALPHA);
  const clearBackgroundAndLoopForever = new Uint8Array(6);
  yield chunk('RIFF', Buffer.from('WEBP'));
  yield chunk('VP8X', littleEndian(4, flags), littleEndian(3, rendering.width - 1, rendering.height - 1));
  yield chunk('ANIM', clearBackgroundAndLoopForever);
  const patches = patchesOf(exporter.draw('bitmap', frames, onProgress), MACROBLOCK);
  const coded = exporter.each(patches, async (patch) => ({ ...patch, data: await exporter.run('webp', patch) }));
  let index = 0;
  for await (const { x, y, width, height, data } of coded) {
    const fields = littleEndian(3, x / 2, y / 2, width - 1, height - 1, delays[index++]);
    yield chunk('ANMF', fields, Uint8Array.of(REPLACES_WITHOUT_BLENDING), ...pictureChunks(data));
  }
}

export function writeWebp(path: string, exporter: Exporter, onProgress: ProgressListener): Promise<void> {
  async function write(file: FileHandle): Promise<void> {
    await writeFile(file, webpBytes(exporter, onProgress));
    const { size } = await file.stat();
    if (size > MAX_BYTES) throw new InputError(`${path}: it would be larger than the 4 GiB that WebP allows`);
    await writeAt(file, 4, littleEndian(4, size - 8));
  }
  return writeStaged(path, write, exporter.signal);
}
