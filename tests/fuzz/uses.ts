import assert from 'node:assert/strict';
import { packProject, readProject } from '../../electron/backend/projectFile.ts';
import { inspectStream } from '../../electron/backend/streams.ts';
import type { Bundle } from '../../shared/document/document.ts';
import { InputError } from '../../shared/errors.ts';
import { saved } from '../../shared/inspect/save/save.ts';
import { renderFrame } from '../../shared/render/renderFrame.ts';
import { decodeMesh3 } from '../../shared/sequence3d/mesh3/decode.ts';
import { encodeMesh3Bytes } from '../../shared/sequence3d/mesh3/encode.ts';
import { eachMesh, type Mesh3, type MeshSequence, sequenceOf } from '../../shared/sequence3d/sequence.ts';
import { isSound } from '../support/damagedMeshes.ts';

/* What a user goes on to do with a file that has opened. None of it may fail, but where a refusal is allowed for. */

const DRAWN_SIDE = 48;

/** Undefined if `work` is refused. Any other error is a find. */
export async function unlessRefused<Result>(work: () => Result | Promise<Result>) {
  try {
    return await work();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    assert.doesNotMatch(error.message, /^$|\n|\[object Object\]/);
    return undefined;
  }
}

/** An encoder may refuse, but what it writes must decode. */
export async function recode(encode: () => Uint8Array | Promise<Uint8Array>, decode: (bytes: Uint8Array) => unknown) {
  const bytes = await unlessRefused(encode);
  if (bytes) await decode(bytes);
}

export async function drawAndSave(bundle: Bundle) {
  for (const scene of bundle.project.scenes) {
    const scale = DRAWN_SIDE / Math.max(scene.width, scene.height);
    renderFrame(scene, scene.frameCount - 1, bundle.pictures, { scale });
    renderFrame(scene, 0.5, bundle.pictures, { window: { x: 16, y: 16, width: DRAWN_SIDE, height: DRAWN_SIDE } });
  }
  await readProject(await packProject(bundle), (message) => assert.fail(`the saved project is repaired: ${message}`));
}

/** The inspector lists damage and does not throw it. Its verdict must be the decoder's. */
export async function inspect(name: string, bytes: Uint8Array, decodes: boolean, method?: 1 | 2) {
  const inspection = await inspectStream({ name, bytes }, method);
  assert(decodes || inspection.problems.some(({ severity }) => severity === 'error'), 'the inspector sees no error');
  if (inspection.decoded) Array.from(saved(inspection, 'svg', 0, 0));
}

export function playSequence(sequence: MeshSequence) {
  let count = 0;
  for (const mesh of eachMesh(sequence)) {
    assert(isSound(mesh), `frame ${count} is not sound`);
    count++;
  }
  assert.equal(count, sequence.frameCount);
}

export async function playAndRecode(mesh: Mesh3) {
  const sequence = sequenceOf(mesh.topology, [mesh.positions], 30);
  playSequence(sequence);
  await recode(
    () => encodeMesh3Bytes(sequence, { coder: 'dpcm' }).bytes,
    (bytes) => playSequence(decodeMesh3(bytes)),
  );
}
