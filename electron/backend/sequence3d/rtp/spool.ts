import { closeSync, openSync, readSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { type Payload, readPayload, writePayload } from '../../../../shared/sequence3d/rtp/payload.ts';
import type { PlayedFrame } from '../../../../shared/sequence3d/rtp/playout.ts';
import { writeFolder } from '../../staging.ts';

const LENGTH_BYTES = 2;

/**
 * Keeps played frames in a scratch file, still coded. Writing a frame as OBJ can take longer than the frame lasts, and
 * a receiver that did so while it listened would let its socket overflow.
 */
export class Spool {
  readonly #file: number;
  frameCount = 0;

  constructor(file: number) {
    this.#file = file;
  }

  /** Each payload goes behind its length, and a length of 0 ends the frame. */
  add({ payloads }: PlayedFrame): void {
    const records = [...payloads.map(writePayload), new Uint8Array(0)];
    const parts = records.flatMap((record) => [Uint8Array.of(record.length >> 8, record.length), record]);
    writeFileSync(this.#file, Buffer.concat(parts));
    this.frameCount++;
  }

  *frames(): Generator<PlayedFrame> {
    let position = 0;
    const read = (count: number): Buffer => {
      const bytes = Buffer.alloc(count);
      position += readSync(this.#file, bytes, 0, count, position);
      return bytes;
    };
    for (let index = 0; index < this.frameCount; index++) {
      const payloads: Payload[] = [];
      for (let length = read(LENGTH_BYTES).readUInt16BE(); length > 0; length = read(LENGTH_BYTES).readUInt16BE()) {
        payloads.push(readPayload(read(length)));
      }
      yield { index, payloads };
    }
  }
}

/** Lends a spool where `folder` is to be, and so finds out before a stream begins if that cannot be written. */
export function withSpool(folder: string, work: (spool: Spool) => Promise<void>): Promise<void> {
  return writeFolder(folder, async (staging) => {
    const path = join(staging, 'spool');
    const file = openSync(path, 'w+');
    try {
      await work(new Spool(file));
    } finally {
      closeSync(file);
      rmSync(path);
    }
  });
}
