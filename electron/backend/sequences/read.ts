import { InputError } from '../../../shared/errors.ts';
import { meshFrameExtension } from '../../../shared/sequence/fileNames.ts';
import type { Capture, MeshSequence } from '../../../shared/sequence/sequence.ts';
import { fileSize, naming } from '../files.ts';
import { frameCapture, frameSequence, listMeshFrames } from './folder.ts';

/*
 * What is opened here reads its frames later, as they are asked for. Its `warnings` grow meanwhile, and a fault in a
 * frame is thrown then, with the frame's name but not the folder's: do the work inside `naming(path, …)`.
 */

export const defaultSequenceRate = 30;

export interface SequenceOptions {
  /** Frames a second. */
  rate?: number;
}

export interface OpenedSequence {
  sequence: MeshSequence;
  warnings: string[];
}

function collectInto(warnings: string[]): (message: string) => void {
  return (message) => {
    if (!warnings.includes(message)) warnings.push(message);
  };
}

/** A folder of OBJ or PLY frames, or one such file. */
export async function openSequence(path: string, options: SequenceOptions = {}): Promise<OpenedSequence> {
  const rate = options.rate ?? defaultSequenceRate;
  if ((await fileSize(path)) === null) {
    const { paths, warnings } = await listMeshFrames(path);
    return { sequence: await naming(path, () => frameSequence(paths, rate, collectInto(warnings))), warnings };
  }
  const warnings: string[] = [];
  if (!meshFrameExtension.test(path)) throw new InputError(`${path}: it is not a folder of OBJ or PLY frames`);
  return { sequence: frameSequence([path], rate, collectInto(warnings), String), warnings };
}

export async function openCapture(folder: string): Promise<{ capture: Capture; warnings: string[] }> {
  const { paths, warnings } = await listMeshFrames(folder);
  return { capture: await naming(folder, () => frameCapture(paths, collectInto(warnings))), warnings };
}
