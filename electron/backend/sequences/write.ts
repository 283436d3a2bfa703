import { rename, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { Mesh3 } from '../../../shared/sequence/sequence.ts';
import { writeObj } from '../../../shared/sequence/writeObj.ts';
import { writeFolder } from '../clips/staging.ts';

export interface FrameOptions {
  /** The number in the first file's name. */
  first?: number;
  /** Of the grid on which the positions were coded, so that no needless digits are written. */
  step?: number;
  signal?: AbortSignal;
}

const LEAST_DIGITS = 4;

function frameName(frame: number, digits: number): string {
  return `frame_${String(frame).padStart(digits, '0')}.obj`;
}

/** Writes `frame_0000.obj` onwards, all or none, and gives their number. Other files in the folder stay. */
export async function writeFrames(
  folder: string,
  meshes: Iterable<Mesh3> | AsyncIterable<Mesh3>,
  { first = 0, step, signal }: FrameOptions = {},
): Promise<number> {
  let end = first;
  const write = async (staging: string): Promise<void> => {
    const path = (frame: number, digits = LEAST_DIGITS): string => join(staging, frameName(frame, digits));
    for await (const mesh of meshes) {
      signal?.throwIfAborted();
      await writeFile(path(end++), writeObj(mesh, step));
    }
    // Names of one length sort rightly in every program.
    const digits = String(end - 1).length;
    if (digits <= LEAST_DIGITS) return;
    for (let frame = first; frame < 10 ** (digits - 1); frame++) await rename(path(frame), path(frame, digits));
  };
  await writeFolder(folder, write, signal);
  return end - first;
}
