import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { decodeMesh3 } from '../shared/sequence3d/mesh3/decode.ts';
import { encodeMesh3, encodeMesh3Bytes } from '../shared/sequence3d/mesh3/encode.ts';
import { coderNames } from '../shared/sequence3d/mesh3/format.ts';
import type { MeshSequence, Positions } from '../shared/sequence3d/sequence.ts';
import { wavingSheet } from '../tests/support/sequences.ts';
import type { Table } from './report.ts';

const SIDE = 32;
/** Both are several groups, as an encoder holds less during its first. */
const LENGTHS = [129, 1281];

setFlagsFromString('--expose-gc');
const collectGarbage: () => void = runInNewContext('gc');

function liveBytes(): number {
  // The second collection waits for the first one's buffers to be freed.
  collectGarbage();
  collectGarbage();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}

/** Makes each frame as it is asked for, and calls `onFrame` first. */
function longSheet(frameCount: number, onFrame?: (frame: number) => void): MeshSequence {
  const sheet = wavingSheet(1, SIDE);
  const [rest] = sheet.frames();
  function* frames(from = 0): Generator<Positions> {
    for (let frame = from; frame < frameCount; frame++) {
      onFrame?.(frame);
      yield rest.map((value, at) =>
        at % 3 === 2 ? 0.1 * Math.sin(5 * rest[at - 2] + 3 * rest[at - 1] - frame / 7) : value,
      );
    }
  }
  return { ...sheet, frameCount, frames };
}

/** In MB: how much more is alive at the last frame, which `work` reports among the others, than before it began. */
function heldAtEnd(frameCount: number, work: (onFrame: (frame: number) => void) => void): string {
  const before = liveBytes();
  let held = 0;
  work((frame) => {
    if (frame === frameCount - 1) held = liveBytes() - before;
  });
  return (held / 1e6).toFixed(1);
}

export function memoryTable(): Table {
  const rows = coderNames.map((coder) => {
    const held = LENGTHS.map((frameCount) => {
      const { bytes } = encodeMesh3Bytes(longSheet(frameCount), { coder });
      const encoding = heldAtEnd(frameCount, (onFrame) => {
        for (const _ of encodeMesh3(longSheet(frameCount, onFrame), { coder }));
      });
      const decoding = heldAtEnd(frameCount, (onFrame) => {
        let frame = 0;
        for (const _ of decodeMesh3(bytes).frames()) onFrame(frame++);
      });
      return { encoding, decoding };
    });
    return [coder, ...held.map(({ encoding }) => encoding), ...held.map(({ decoding }) => decoding)];
  });
  return {
    title: '3D sequences: memory against length',
    columns: [
      'Coder',
      ...['Encoding', 'Decoding'].flatMap((job) => LENGTHS.map((count) => `${job} ${count} frames, MB`)),
    ],
    rows,
    note: `Live heap and buffers at the last frame of a generated sheet of ${SIDE ** 2} vertices, beyond those before the first. Target: no growth.`,
  };
}
