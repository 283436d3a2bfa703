import { rename, writeFile } from 'node:fs/promises';
import { extname, join } from 'node:path';
import { writeObj } from '../../../../shared/sequence3d/files/writeObj.ts';
import { writePly } from '../../../../shared/sequence3d/files/writePly.ts';
import type { Mesh3 } from '../../../../shared/sequence3d/sequence.ts';
import { readBytes } from '../../files.ts';
import { writeAt, writeFolder, writeStaged } from '../../staging.ts';

/** A mesh, or the path of a frame's file, whose bytes are kept. */
type Frame = Mesh3 | string;

interface FrameOptions {
  /** The number in the first file's name. */
  first?: number;
  /** Of the grid on which the positions were coded, so that no needless digits are written. */
  step?: number;
  /** For meshes. OBJ by default. */
  format?: 'obj' | 'ply';
  signal?: AbortSignal;
}

const LEAST_DIGITS = 4;

/** Writes `frame_0000.obj` onwards, all or none, and gives their number. Other files in the folder stay. */
export async function writeFrames(
  folder: string,
  frames: Iterable<Frame> | AsyncIterable<Frame>,
  { first = 0, step, format = 'obj', signal }: FrameOptions = {},
): Promise<number> {
  const extensions: string[] = [];
  const bytesOf = (mesh: Mesh3): Uint8Array => (format === 'ply' ? writePly(mesh) : writeObj(mesh, step));
  const write = async (staging: string): Promise<void> => {
    const path = (at: number, digits = LEAST_DIGITS): string =>
      join(staging, `frame_${String(first + at).padStart(digits, '0')}${extensions[at]}`);
    for await (const frame of frames) {
      signal?.throwIfAborted();
      const isFile = typeof frame === 'string';
      extensions.push(isFile ? extname(frame).toLowerCase() : `.${format}`);
      await writeFile(path(extensions.length - 1), isFile ? await readBytes(frame) : bytesOf(frame));
    }
    // Names of one length sort rightly in every program.
    const digits = String(first + extensions.length - 1).length;
    if (digits > LEAST_DIGITS) for (const at of extensions.keys()) await rename(path(at), path(at, digits));
  };
  await writeFolder(folder, write, signal);
  return extensions.length;
}

/** One file from pieces that are made as they are written, whole or not at all. Gives its size. */
export async function writePieces(path: string, pieces: Iterable<Uint8Array>): Promise<number> {
  let size = 0;
  await writeStaged(path, async (file) => {
    for (const piece of pieces) {
      await writeAt(file, size, piece);
      size += piece.length;
    }
  });
  return size;
}
