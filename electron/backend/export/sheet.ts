import { open, writeFile } from 'node:fs/promises';
import { basename, dirname, join, parse } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { createDeflate } from 'node:zlib';
import { type Shelf, type ShelvedFrame, sheetWidth, shelvesOf } from '../../../shared/export/shelves.ts';
import type { Size } from '../../../shared/geometry/vector.ts';
import { chunk, pngHeader } from '../../../shared/image/png.ts';
import type { ProgressListener } from '../../../shared/progress.ts';
import { writeAt, writeFolder } from '../staging.ts';
import type { Exporter } from './exporter.ts';
import { frameName } from './stills.ts';

/* Sprite sheets, each with JSON in the hash layout that TexturePacker and Aseprite write and game engines read. */

interface Sheet extends Size {
  sprites: ShelvedFrame[];
}

/** Never `NAME.png`, which may well be the picture that the animation was made from. */
function imageName(path: string, sheet: number): string {
  return `${parse(path).name}-sheet${sheet}.png`;
}

function jsonName(path: string, sheet: number): string {
  return sheet === 0 ? basename(path) : `${parse(path).name}-sheet${sheet}.json`;
}

function describe(path: string, { rendering }: Exporter, sheets: Sheet[], index: number): object {
  const { name } = parse(path);
  const { width, height, sprites } = sheets[index];
  const timeOf = (frame: number): number =>
    Math.round(((frame - rendering.frames[0]) * 1000) / rendering.scene.frameRate);
  const entries = sprites.map(({ frame, inSheet, inFrame: { x, y, width: w, height: h } }): [string, object] => [
    frameName(name, frame, rendering),
    {
      frame: { ...inSheet, w, h },
      rotated: false,
      trimmed: w < rendering.width || h < rendering.height,
      spriteSourceSize: { x, y, w, h },
      sourceSize: { w: rendering.width, h: rendering.height },
      duration: timeOf(frame + 1) - timeOf(frame),
    },
  ]);
  const others = [...sheets.keys()].filter((other) => other !== index).map((other) => jsonName(path, other));
  return {
    frames: Object.fromEntries(entries),
    animations: { [name]: entries.map(([key]) => key) },
    meta: {
      app: 'Sinew',
      version: '1',
      image: imageName(path, index),
      format: 'RGBA8888',
      size: { w: width, h: height },
      scale: '1',
      frameRate: rendering.scene.frameRate,
      frameTags: [{ name, from: 0, to: sprites.length - 1, direction: 'forward' }],
      related_multi_packs: others.length > 0 ? others : undefined,
    },
  };
}

/** The height is known only at the end, and so the header is written again. */
async function writeImage(path: string, sheet: Sheet, lines: AsyncIterable<Uint8Array>): Promise<void> {
  const file = await open(path, 'w');
  try {
    await file.writeFile(pngHeader(sheet));
    await pipeline(lines, createDeflate({ chunkSize: 2 ** 16 }), async (parts: AsyncIterable<Uint8Array>) => {
      for await (const part of parts) await file.writeFile(chunk('IDAT', part));
    });
    await file.writeFile(chunk('IEND'));
    await writeAt(file, 0, pngHeader(sheet));
  } finally {
    await file.close();
  }
}

export function writeSheets(path: string, exporter: Exporter, onProgress: ProgressListener): Promise<void> {
  const { rendering, signal } = exporter;

  async function write(staging: string): Promise<void> {
    const shelves = shelvesOf(exporter.draw('sprite', rendering.frames, onProgress), rendering);
    const sheets: Sheet[] = [];
    let next = await shelves.next();

    async function* fill(sheet: Sheet): AsyncGenerator<Uint8Array> {
      do {
        const { sprites, bitmap }: Shelf = next.value;
        sheet.sprites.push(...sprites);
        sheet.height += bitmap.height;
        yield exporter.run('shelf', bitmap);
        next = await shelves.next();
      } while (!next.done && next.value.top > 0);
    }

    while (!next.done) {
      const sheet: Sheet = { width: sheetWidth(rendering), height: 0, sprites: [] };
      await writeImage(join(staging, imageName(path, sheets.length)), sheet, fill(sheet));
      sheets.push(sheet);
    }
    for (const index of sheets.keys()) {
      const json = JSON.stringify(describe(path, exporter, sheets, index), null, 1);
      await writeFile(join(staging, jsonName(path, index)), `${json}\n`);
    }
  }
  return writeFolder(dirname(path), write, signal);
}
