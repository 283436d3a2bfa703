import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { InputError } from '../../../../../shared/errors.ts';
import { damagedCopies, isSound } from '../../../../../tests/support/damagedMeshes.ts';
import { scratchFolder } from '../../../../../tests/support/scratch.ts';
import { paintedRing } from '../../../../../tests/support/sequences.ts';
import { writeGlb } from '../glb.ts';
import { openSequence } from '../read.ts';

const scratch = scratchFolder();
const folder = join(scratch, 'model');
mkdirSync(folder);

const COMPONENTS = { Int8Array: 5120, Uint8Array: 5121, Int16Array: 5122, Uint16Array: 5123, Float32Array: 5126 };
const WIDTHS = { SCALAR: 1, VEC2: 2, VEC3: 3, VEC4: 4, MAT4: 16 };
const TRIANGLE = [1, 0, 0, 0, 1, 0, 0, 0, 1];

/** A glTF in which accessor 0 is a triangle, and `add` makes more. Each has a buffer and a view of its own number. */
async function bake(describe, options = {}) {
  const json = { asset: { version: '2.0' }, buffers: [], bufferViews: [], accessors: [] };
  const add = (type, values, more = {}) => {
    const array = Array.isArray(values) ? Float32Array.from(values) : values;
    const { byteLength, length, constructor: Kind } = array;
    const buffer = json.buffers.length;
    json.buffers.push({ byteLength, uri: `data:;base64,${Buffer.from(array.buffer).toString('base64')}` });
    json.bufferViews.push({ buffer, byteLength });
    json.accessors.push({
      bufferView: buffer,
      type,
      componentType: COMPONENTS[Kind.name],
      count: length / WIDTHS[type],
      ...more,
    });
    return buffer;
  };
  add('VEC3', TRIANGLE);
  const plain = { nodes: [{ mesh: 0 }], meshes: [{ primitives: [{ attributes: { POSITION: 0 } }] }] };
  const path = join(folder, 'model.gltf');
  const described = describe(add, json);
  writeFileSync(path, JSON.stringify({ ...json, ...plain, ...described }));
  const { sequence, ...rest } = await openSequence(path, options);
  const frames = [...sequence.frames()].map((frame) => [...frame].map((value) => Number(value.toFixed(4)) + 0));
  return { ...sequence, ...rest, frames };
}

const animating = (path, input, output, interpolation = 'LINEAR', node = 0) => ({
  channels: [{ sampler: 0, target: { node, path } }],
  samplers: [{ input, output, interpolation }],
});

test.each([
  ['STEP', [0, 4], [1, 1, 1, 1, 1, 5]],
  ['LINEAR', [0, 4], [1, 1, 2, 3, 4, 5]],
  // 2u³ − 6u² + 8u, where u runs from 0 to 1 between the keys.
  ['CUBICSPLINE', [9, 0, 4, 1, 4, 9], [1, 1, 2.6563, 3.75, 4.4688, 5]],
])('%s keys are sampled from time 0 to the last', async (interpolation, xs, expected) => {
  const values = xs.flatMap((x) => [x, 0, 0]);
  const { frames } = await bake(
    (add) => ({
      animations: [animating('translation', add('SCALAR', [0.5, 2.5]), add('VEC3', values), interpolation)],
    }),
    { rate: 2 },
  );
  expect(frames.map(([x]) => x)).toEqual(expected);
});

test('a rotation in normalized integers turns evenly, the short way round', async () => {
  const turns = Int16Array.of(0, 0, 0, 32767, 0, 0, -23170, -23170);
  const { frames } = await bake(
    (add) => ({ animations: [animating('rotation', add('SCALAR', [0, 1]), add('VEC4', turns, { normalized: true }))] }),
    { rate: 3 },
  );
  expect(frames.map(([x, y]) => [x, y])).toEqual([
    [1, 0],
    [0.866, 0.5],
    [0.5, 0.866],
    [0, 1],
  ]);
});

test('a sparse morph comes before the skin, whose weights need not sum to one', async () => {
  const { frames } = await bake((add, json) => {
    const sparse = {
      count: 1,
      indices: { bufferView: add('SCALAR', Uint8Array.of(1)), componentType: 5121 },
      values: { bufferView: add('VEC3', [0, 2, 0]) },
    };
    const attributes = {
      POSITION: 0,
      JOINTS_0: add('VEC4', Uint8Array.of(0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 99, 0)),
      WEIGHTS_0: add('VEC4', [1, 0, 0, 0, 1, 0, 0, 0, 0.2, 0.2, 0, 0]),
    };
    const shift = (x) => [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, x, 0, 0, 1];
    const inverseBindMatrices = add('MAT4', [...shift(-1), ...shift(-3)]);
    const animations = [animating('weights', add('SCALAR', [0, 1 / 24]), add('SCALAR', [0, 0.5]))];
    const POSITION = json.accessors.push({ type: 'VEC3', componentType: 5126, count: 3, sparse }) - 1;
    return {
      meshes: [{ primitives: [{ attributes, targets: [{ POSITION }] }] }],
      nodes: [
        { mesh: 0, skin: 0, translation: [50, 0, 0] },
        { matrix: shift(1), children: [2] },
        { translation: [2, 0, 0], scale: [1, 3, 3] },
      ],
      skins: [{ joints: [1, 2], inverseBindMatrices }],
      animations,
    };
  });
  expect(frames).toEqual([
    [1, 0, 0, 0, 3, 0, 0, 0, 2],
    [1, 0, 0, 0, 6, 0, 0, 0, 2],
  ]);
});

test('strips, fans and instances become parts, and a mirrored one still faces outwards', async () => {
  const { topology, warnings } = await bake((add) => {
    const attributes = { POSITION: add('VEC3', [...TRIANGLE, 1, 1, 1, 9, 9, 9]), TEXCOORD_1: 0 };
    const indices = add('SCALAR', Uint8Array.of(0, 1, 2, 3));
    return {
      meshes: [
        { name: 'wheel', primitives: [5, 6, 1].map((mode) => ({ attributes, indices, mode, material: 6 - mode })) },
      ],
      materials: [{ name: 'hub', pbrMetallicRoughness: { baseColorFactor: [1, 0, 0, 1] } }, { name: 'tyre' }],
      nodes: [{ mesh: 0 }, { children: [2], scale: [-1, 1, 1] }, { mesh: 0 }, { mesh: 0, name: 'not shown' }],
      scenes: [{ nodes: [0, 1] }],
    };
  });
  expect(topology.parts.map(({ name }) => name)).toEqual(['wheel/tyre', 'wheel/hub', 'wheel/tyre 2', 'wheel/hub 2']);
  expect(topology.triangles.map((vertex) => vertex % 4).join('')).toBe('012132' + '120230' + '021123' + '102203');
  expect(warnings).toEqual([
    'it has no animation, so there is one frame',
    'materials and textures are not kept',
    'the attribute TEXCOORD_1 is not kept',
    'lines and points are not kept',
  ]);
});

test('each animation has its own rate, and the others are listed', async () => {
  const describe = (add) => ({
    animations: Object.entries({ Walk: [0, 1 / 24, 0.5], Idle: [0, 0.5, 1], '': [0, 1.001 / 30, 10.01] }).map(
      ([name, times]) => ({ name, ...animating('scale', add('SCALAR', times), 0) }),
    ),
  });
  const warnings = ['took the animation "Walk"; the others are "Idle", "2"'];
  expect(await bake(describe)).toMatchObject({ frameRate: 24, frameCount: 13, animation: 'Walk', warnings });
  expect(await bake(describe, { animation: 'Idle' })).toMatchObject({ frameRate: 30, frameCount: 31, warnings: [] });
  expect(await bake(describe, { animation: '2' })).toMatchObject({ frameRate: expect.closeTo(29.97), frameCount: 301 });
  await expect(bake(describe, { animation: 'Run' })).rejects.toThrow('no animation "Run", only "Walk", "Idle", "2"');
});

test('a buffer is read from within the folder only', async () => {
  const bytes = Float32Array.from(TRIANGLE);
  const from = (uri: string) =>
    bake(() => ({ buffers: [{ uri, byteLength: 36 }], images: [{ uri: '../absent.png' }] }));
  writeFileSync(join(folder, 'in side.bin'), bytes);
  writeFileSync(join(scratch, 'outside.bin'), bytes);
  symlinkSync(scratch, join(folder, 'link'), 'junction');
  expect((await from('./in%20side.bin')).frames).toEqual([TRIANGLE]);
  const ways = ['../outside.bin', '%2e%2e%2foutside.bin', '..\\outside.bin', 'link/outside.bin'];
  for (const uri of [...ways, join(scratch, 'outside.bin'), `file://${scratch}/outside.bin`, 'scheme:a.bin']) {
    await expect(from(uri)).rejects.toThrow(`model.gltf: ${uri}: only files in the folder of the glTF are read`);
  }
  await expect(from('lost.bin')).rejects.toThrow('model.gltf: lost.bin: cannot be read: there is no such file');
});

const huge = { type: 'VEC3', componentType: 5126, count: 2 ** 31 };

test.each([
  [() => ({ accessors: [huge] }), 'its accessors hold more numbers than the limit'],
  [() => ({ accessors: [{ ...huge, bufferView: 0 }] }), 'accessor 0 does not fit into buffer view 0'],
  [() => ({ nodes: [{ mesh: 1 }] }), 'nodes[0].mesh: points past the end of "meshes"'],
  [() => ({ nodes: [{ mesh: 0, children: [0] }] }), 'a node is its own ancestor'],
  [() => ({ nodes: [] }), 'its scene has no triangles'],
  [() => ({ asset: { version: '1.0' } }), 'it is glTF 1.0, and only glTF 2 is read'],
  [() => ({ extensionsRequired: ['KHR_draco_mesh_compression'] }), 'it needs the extension KHR_draco_mesh_compression'],
  [(add) => ({ animations: [animating('scale', add('SCALAR', [0, 2, 1]), 0)] }), 'key times in accessor 1 do not rise'],
  [(add) => ({ animations: [animating('scale', add('SCALAR', [0, 1, 1e9]), 0)] }), 'more frames than the limit'],
  [
    (add) => ({ animations: [animating('scale', add('SCALAR', [0]), add('VEC3', [1, Number.NaN, 1]))] }),
    'in frame 0, vertex 0',
  ],
])('a bad glTF is refused: %#', async (describe, message) => {
  await expect(bake(describe)).rejects.toThrow(message);
});

test('cuts and seeded damage give a sound mesh or an InputError', async () => {
  const path = join(folder, 'damaged.glb');
  await writeGlb(path, paintedRing(2, 3, 3));
  const file = readFileSync(path);
  const outcomes = new Set();
  for (const bytes of [...[0, 3, 4, 11, 19, 99].map((end) => file.subarray(0, end)), ...damagedCopies(file, 100)]) {
    writeFileSync(path, bytes);
    const outcome = openSequence(path).then(({ sequence: { topology, frames, frameCount } }) =>
      [...frames(frameCount - 1)].every((positions) => isSound({ topology, positions })),
    );
    outcomes.add(await outcome.catch((error) => (error instanceof InputError ? 'refused' : error)));
  }
  expect(outcomes).toEqual(new Set([true, 'refused']));
});
