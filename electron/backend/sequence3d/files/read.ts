import { InputError } from '../../../../shared/errors.ts';
import { gltfExtension, meshFrameExtension } from '../../../../shared/sequence3d/files/fileNames.ts';
import { type Capture, defaultSequenceRate } from '../../../../shared/sequence3d/sequence.ts';
import { fileSize, naming, readPart } from '../../files.ts';
import { frameCapture, frameSequence, listMeshFrames } from './folder.ts';
import type { Baked, BakeOptions } from './gltf/bake.ts';
import { isGlb } from './gltf/glbFormat.ts';

/*
 * What is opened here reads its frames later, as they are asked for. Its `warnings` grow meanwhile, and a fault in a
 * frame is thrown then, with the frame's name but not the folder's: do the work inside `naming(path, …)`.
 */

export interface OpenedSequence extends Baked {
  warnings: string[];
}

function collectInto(warnings: string[]): (message: string) => void {
  return (message) => {
    if (!warnings.includes(message)) warnings.push(message);
  };
}

/** A folder of OBJ or PLY frames, one such file, or a glTF or GLB. */
export async function openSequence(path: string, options: BakeOptions = {}): Promise<OpenedSequence> {
  const rate = options.rate ?? defaultSequenceRate;
  const unanimated = { animations: [], animation: null };
  const size = await fileSize(path);
  if (size === null) {
    const { paths, warnings } = await listMeshFrames(path);
    const sequence = await naming(path, () => frameSequence(paths, rate, collectInto(warnings)));
    return { sequence, warnings, ...unanimated };
  }
  const warnings: string[] = [];
  if (gltfExtension.test(path) || (size > 0 && isGlb(await readPart(path, 0, 4)))) {
    // Loaded only now, so that no other command waits for the library.
    const { bakeGltf } = await import('./gltf/bake.ts');
    return { ...(await bakeGltf(path, options, collectInto(warnings))), warnings };
  }
  if (!meshFrameExtension.test(path)) {
    throw new InputError(`${path}: it is not a folder of OBJ or PLY frames, a glTF or a GLB`);
  }
  return { sequence: frameSequence([path], rate, collectInto(warnings), String), warnings, ...unanimated };
}

export async function openCapture(folder: string): Promise<{ capture: Capture; files: string[]; warnings: string[] }> {
  const { paths, warnings } = await listMeshFrames(folder);
  return { capture: await naming(folder, () => frameCapture(paths, collectInto(warnings))), files: paths, warnings };
}
