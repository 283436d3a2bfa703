import { join } from 'node:path';
import { expect } from 'vitest';
import { startBackend } from '../../electron/backend/backend.ts';
import { locate } from '../../electron/backend/locations.ts';
import type { Backend } from '../../shared/bridge/bridge.ts';
import { bundleFromPicture } from '../../shared/document/create.ts';
import { JOINTS } from '../../shared/sequence3d/upconvert/rig.ts';
import { builtFolder } from './built.ts';
import { paint } from './hostPictures.ts';

type Calls = Record<string, unknown[]>;

/** No parameter, and no field of one, takes either. */
const NONSENSE = [-1.5, [7]];

/** The value with nonsense in its place, and with nonsense in the place of each of its fields. */
function spoilings(value: unknown): unknown[] {
  const fields = value?.constructor === Object ? Object.keys(value) : [];
  return [...NONSENSE, ...fields.map((field) => ({ ...(value as object), [field]: [7] }))];
}

/** `methods` is the far end of `service`. `calls` has well-formed parameters for each, whether or not the call succeeds. */
export async function expectAllChecked(service: object, methods: object, calls: Calls) {
  expect(Object.keys(calls).sort(), 'every method needs a call here').toEqual(Object.keys(methods).sort());
  for (const [method, parameters] of Object.entries(calls)) {
    expect(parameters.length, `the parameters of ${method}`).toBeGreaterThanOrEqual(methods[method].length);
    const complaint = (given: unknown[]) => service[method](...given).then(() => 'none', String);
    for (const [at, parameter] of parameters.entries()) {
      for (const spoilt of spoilings(parameter)) {
        const given = parameters.with(at, spoilt);
        expect.soft(await complaint(given), `parameter ${at} of ${method}`).toMatch(/^InputError: .* is not valid/);
      }
    }
    // Or a refusal above might be for another parameter.
    expect.soft(await complaint(parameters), method).not.toContain('is not valid');
  }
}

export async function expectBackendChecked(backend: Backend, folder: string) {
  const own = startBackend({ locations: locate(builtFolder), folder, startupFile: null }, () => {});
  await own.close();
  const bundle = bundleFromPicture(
    'Dot',
    paint(4, 4, () => [9, 9, 9, 255]),
    0,
  );
  const { project, pictures } = bundle;
  const [actor] = project.scenes[0].actors;
  const [layer] = actor.layers;
  const [job, path, bytes] = ['job', join(folder, 'no folder', 'file'), new Uint8Array(1)];
  const { id: take } = await backend.beginUpload();
  const rig = Object.fromEntries(JOINTS.map((joint) => [joint, [0, 0, 0]]));
  const settings = { format: 'gif', first: 0, last: 0, scale: 1, background: null, matte: [0, 0, 0], look: 'picture' };
  await expectAllChecked(backend, own.backend, {
    open: [job, { path }, { name: 'mask', bytes }],
    save: [job, path, bundle, 'fingerprint'],
    fingerprint: [path],
    vectorize: [job, actor, pictures],
    cutLayer: [job, layer, { x: 0, y: 0, width: 1, height: 1, values: bytes }, 'none', pictures],
    removeBackground: [job, layer, pictures],
    reimport: [job, { path }, actor, pictures],
    encode: [job, bundle, { format: 'mesh2', layer: layer.id, method: 1, economize: true }],
    inspect: [job, 'name', bytes, 1],
    decode: [job, 'name', bytes, 1],
    readPicture: [job, path],
    listFrames: [path],
    fileSize: [path],
    readPart: [path, 0, 1],
    writeFile: [path, bytes],
    beginFile: [job, path],
    writePart: [job, 0, bytes],
    finishFile: [job],
    vectorizeShown: [job, bundle, 'picture'],
    render: [job, path, bundle, settings],
    cancel: [job],
    listFolder: [path],
    samples: [],
    autosave: [{ name: 'name', path, fingerprint: 'fingerprint', project }],
    autosavePictures: [pictures],
    autosaveId: [],
    discardAutosave: ['1-a'],
    abandonedWork: [],
    readAutosave: [job, '1-a'],
    recentFiles: [],
    startupFile: [],
    openSequence: [job, path, 0],
    beginUpload: [],
    upload: [take, 'name', bytes],
    readTake: [take, 0, 1],
    encodeSequence: [job, take, { coder: 'best', bits: 12, keepOrder: false, frameRate: 30 }],
    readEncoding: [take],
    simulateLoss: [job, take, { loss: 0, burst: 1, intra: 0, seed: 1 }],
    proposeRig: [job, take],
    readRig: [job, path],
    upconvert: [job, take, rig, { factor: 2, method: 'plain' }],
    exportTake: [job, take, { path, format: 'glb', frameRate: 30 }],
    discardTake: [take],
  });
  await backend.discardAutosave(null);
}
