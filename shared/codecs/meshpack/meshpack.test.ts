import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createFile, MP4BoxBuffer } from 'mp4box';
import { expect, test } from 'vitest';
import { ffmpegMissing } from '../../../tests/support/command.ts';
import { marble, paint } from '../../../tests/support/meshes.ts';
import { scratchFolder } from '../../../tests/support/scratch.ts';
import { FieldLog } from '../../bits/fieldLog.ts';
import { bundleFromPicture, createLayer, createScene } from '../../document/create.ts';
import { coveringGrid } from '../../document/mesh/uniform.ts';
import { vectorizeActor } from '../../editing/art/vectorizeActor.ts';
import { InputError } from '../../errors.ts';
import { psnr } from '../../image/psnr.ts';
import { renderFrame } from '../../render/renderFrame.ts';
import { nodesAt } from '../../runtime/nodeMotion.ts';
import { restCamera, restPlace } from '../../runtime/tracks.ts';
import { decodeMesh2 } from '../mesh2d/decode.ts';
import { decodeMeshpack } from './decode.ts';
import { encodeMeshpack } from './encode.ts';

/** Pictures go raw, behind their width. */
const encodePicture = async ({ width, data }) => Buffer.concat([Uint8Array.of(width >> 8, width), data]);
async function decodePicture(bytes) {
  const width = 256 * bytes[0] + bytes[1];
  const height = (bytes.length - 2) / 4 / width;
  if (!Number.isInteger(height)) throw new InputError('the picture is damaged');
  return { width, height, data: bytes.slice(2) };
}

const key = (frame, value) => ({ frame, value, easing: 'linear' });
const soft = (x, y) => marble(x / 2, y / 2);

function stage(picture, frameCount, layerFields = {}) {
  const bundle = bundleFromPicture('Tëst 絵', picture, 2);
  const scene = Object.assign(bundle.project.scenes[0], { frameCount });
  const [actor] = scene.actors;
  return { bundle, scene, actor, layer: Object.assign(actor.layers[0], { look: 'picture', ...layerFields }) };
}

function swaying(size = 24) {
  const mesh = coveringGrid({ x: 0, y: 0, width: size, height: size }, 8, 2);
  const staged = stage(paint(size, size, soft), 8, { mesh, opacity: 0.8 });
  const sway = (reach) => mesh.nodes.map(({ y }) => ({ x: reach * Math.sin(y / 9), y: 0 }));
  staged.actor.tracks.nodes[staged.layer.id] = [key(1, sway(0)), key(4, sway(3))];
  return staged;
}

async function roundTrip(bundle, look?) {
  const { bytes, warnings } = await encodeMeshpack(bundle, { look, encodePicture });
  const decoded = await decodeMeshpack(bytes, decodePicture);
  const [scene] = decoded.project.scenes;
  const likeness = (frame) =>
    psnr(
      renderFrame(bundle.project.scenes[0], frame, bundle.pictures, { look }),
      renderFrame(scene, frame, decoded.pictures),
    );
  return { bytes, warnings, decoded, scene, actor: scene.actors[0], layer: scene.actors[0].layers[0], likeness };
}

test('a mesh comes back as it was, and packing it again loses nothing more', async () => {
  const { bundle, layer } = swaying();
  const first = await roundTrip(bundle);
  expect(first.layer).toMatchObject({ mesh: layer.mesh, name: layer.name, opacity: 0.8, source: layer.source });
  expect(first.warnings).toEqual([]);
  for (const frame of [0, 2, 7]) expect(first.likeness(frame)).toBeGreaterThan(38);
  expect((await roundTrip(first.decoded)).bytes).toEqual(first.bytes);
});

test('a bent layer of two islands gets a mesh, and a still one only four nodes', async () => {
  const { bundle, actor, layer } = stage(
    paint(96, 48, (x, y) => (Math.abs(Math.abs(y - 24) - 8) < 5 ? soft(x, y) : [0, 0, 0, 0])),
    4,
  );
  expect((await roundTrip(bundle)).layer.mesh.nodes).toHaveLength(4);
  const bones = [48, 96].map((x) => ({ id: `to${x}`, x, y: 24, height: 0 }));
  actor.skeleton.joiningPoints.push({ id: 'root', x: 0, y: 24, bond: null });
  actor.skeleton.polybones.push({
    id: 'arm',
    name: '',
    start: 'root',
    end: null,
    bones,
    layers: [layer.id],
    influence: 0,
  });
  actor.tracks.bones.to96 = [
    key(0, { rotation: 0, stretch: 1, bend: 0 }),
    key(3, { rotation: 0.5, stretch: 0.9, bend: 4 }),
  ];
  const packed = await roundTrip(bundle);
  expect(packed.actor.skeleton.polybones).toEqual([]);
  expect(packed.warnings).toEqual([expect.stringContaining('baked')]);
  expect(packed.likeness(3)).toBeGreaterThan(35);
});

test.each(['picture', 'synthesized'])('islands of one %s layer part and swing past each other', async (look) => {
  const centres = [
    [30, 48],
    [66, 48],
  ];
  const islands = paint(96, 96, (x, y) => {
    const at = centres.findIndex(([left, top]) => Math.abs(x - left) < 8 && Math.abs(y - top) < 8);
    return at < 0 ? [0, 0, 0, 0] : [220 * at, 80, 220 - 220 * at, 255];
  });
  const { bundle, scene, actor, layer } = stage(islands, 3, { look });
  centres.forEach(([x, y], at) => {
    const [start, bones] = [`root${at}`, [{ id: `bone${at}`, x, y: y + 10, height: 0 }]];
    actor.skeleton.joiningPoints.push({ id: start, x, y: y - 10, bond: null });
    actor.skeleton.polybones.push({
      id: `chain${at}`,
      name: '',
      start,
      end: null,
      bones,
      layers: [layer.id],
      influence: 18,
    });
    actor.tracks.joiningPoints[start] = [key(0, { x: 0, y: 0 }), key(2, { x: 24 * at - 12, y: 50 * at - 25 })];
  });
  if (look === 'synthesized') scene.actors[0] = vectorizeActor(actor, bundle.pictures);
  const packed = await roundTrip(bundle);
  const drawn = renderFrame(packed.scene, 2, packed.decoded.pictures);
  const alphas = [
    [18, 23],
    [78, 73],
    [48, 48],
  ].map(([x, y]) => drawn.data[4 * (96 * y + x) + 3]);
  expect(alphas).toEqual([255, 255, 0]);
  expect(packed.likeness(2)).toBeGreaterThan(33);
});

test('camera, turns in 3D, draw order and spans are kept', async () => {
  const { bundle, scene, actor, layer } = stage(paint(64, 64, soft), 5);
  const source = { ...layer.source, x: 20 };
  actor.layers.push(
    { ...layer, id: 'late', source, span: { first: 2, last: 3 } },
    { ...layer, id: 'hidden', visible: false },
    createLayer('Blank'),
  );
  actor.tracks.place = [key(0, restPlace), key(4, { ...restPlace, rotation: { x: 0, y: 1, z: 0.2 } })];
  scene.camera = [key(0, { ...restCamera, position: { x: 0.01, y: 0, z: 0.02 } })];
  bundle.project.scenes.push(createScene('Second', scene));
  const packed = await roundTrip(bundle);
  for (const frame of [1, 2, 4]) expect(packed.likeness(frame)).toBeGreaterThan(35);
  expect(packed.warnings).toEqual([expect.stringContaining('never shown'), expect.stringContaining('empty')]);
  expect([Object.keys(packed.decoded.pictures).length, packed.decoded.project.scenes.length]).toEqual([1, 2]);
});

test.each([
  [
    'far from the origin',
    [
      [-900, 700],
      [-880, 700],
      [-900, 720.5],
    ],
    3,
  ],
  [
    'with long sides',
    [
      [0, 0],
      [3000, 0],
      [0, 8],
    ],
    3,
  ],
  [
    'with a leap',
    [
      [0, 0],
      [8, 0],
      [0, 8],
    ],
    900.25,
  ],
  [
    'with a duplicate',
    [
      [0, 0],
      [8, 0],
      [0, 8],
      [8, 0],
    ],
    1,
  ],
])('a mesh %s meets no limit', async (_, pairs, leap) => {
  const nodes = pairs.map(([x, y]) => ({ x, y }));
  const { bundle, actor, layer } = stage(paint(8, 8, soft), 2, { mesh: { nodes, boundary: null, grid: null } });
  actor.tracks.nodes[layer.id] = [
    key(
      0,
      nodes.map(() => ({ x: 0, y: 0 })),
    ),
    key(
      1,
      nodes.map(() => ({ x: leap, y: -leap })),
    ),
  ];
  const packed = await roundTrip(bundle);
  const expected = nodesAt(actor, layer, 1).slice(0, 3);
  expect(nodesAt(packed.actor, packed.layer, 1)).toEqual(expect.arrayContaining(expected));
});

test('an outline of more nodes than the syntax holds, on a picture wider than it reaches, is cut into the picture', async () => {
  const top = Array.from({ length: 1101 }, (_, at) => ({ x: 2 * at + 0.5, y: 2 }));
  const nodes = [...top, { x: 2200.5, y: 6 }, { x: 0.5, y: 6 }];
  const packed = await roundTrip(
    stage(paint(2301, 8, soft), 1, { mesh: { nodes, boundary: null, grid: null } }).bundle,
  );
  expect(packed.warnings).toEqual([expect.stringContaining('gets a new mesh')]);
  expect(packed.likeness(0)).toBeGreaterThan(50);
});

test('primitives travel as a texture block, or drawn to a picture', async () => {
  const { bundle, scene, actor, layer } = swaying(48);
  layer.look = 'synthesized';
  const vectorized = vectorizeActor(actor, bundle.pictures);
  scene.actors = [{ ...vectorized, layers: [{ ...vectorized.layers[0], source: null }] }];
  const packed = await roundTrip(bundle, 'synthesized');
  expect([packed.decoded.pictures, packed.layer.mesh]).toEqual([{}, layer.mesh]);
  expect(packed.likeness(3)).toBeGreaterThan(35);
  const drawn = await roundTrip(bundle, 'picture');
  expect([drawn.layer.texture, drawn.layer.look]).toEqual([null, 'picture']);
  expect(drawn.likeness(0)).toBeGreaterThan(50);
});

test('mp4box.js lists the tracks, whose samples are the planes of a bare stream', async () => {
  const { bytes } = await roundTrip(swaying().bundle);
  const file = createFile();
  file.appendBuffer(MP4BoxBuffer.fromArrayBuffer(bytes.buffer, 0));
  expect(file.getInfo().tracks).toMatchObject([{ codec: 'mp4s', nb_samples: 4, timescale: 25000, duration: 8000 }]);
  const planes = file.getTrackSamplesInfo(1).map(({ offset, size }) => bytes.subarray(offset, offset + size));
  const bare = Buffer.concat([Buffer.from('000001bc', 'hex'), ...planes, Buffer.from('000001b1', 'hex')]);
  expect(decodeMesh2(bare, 2)[0].frames).toHaveLength(4);
});

const folder = scratchFolder();
test('ffprobe lists the tracks as data', async ({ skip }) => {
  if (ffmpegMissing) skip(ffmpegMissing);
  const { bundle, actor, layer } = swaying();
  actor.layers.push({ ...layer, id: 'late', name: 'Late', span: { first: 5, last: 7 } });
  const path = join(folder, 'sway.meshpack');
  writeFileSync(path, (await roundTrip(bundle)).bytes);
  const { streams } = JSON.parse(
    execFileSync('ffprobe', ['-v', 'error', '-show_streams', '-of', 'json', path], { encoding: 'utf8' }),
  );
  expect(streams).toMatchObject([
    { codec_type: 'data', duration: '0.320000', tags: { handler_name: 'Tëst 絵' } },
    { codec_type: 'data', start_time: '0.200000', tags: { handler_name: 'Late' } },
  ]);
});

test('the log covers every bit; a cut or a newer version is named', async () => {
  const { bytes } = await roundTrip(swaying(4).bundle);
  const log = new FieldLog();
  await decodeMeshpack(bytes, decodePicture, log);
  const bitsIn = (fields) => fields.reduce((sum, { bits, children }) => sum + (children ? bitsIn(children) : bits), 0);
  expect(bitsIn(log.fields)).toBe(8 * bytes.length);
  await expect(decodeMeshpack(bytes.with(15, 2), decodePicture)).rejects.toThrow('has version 2');
  await expect(decodeMeshpack(bytes.subarray(0, -9), decodePicture)).rejects.toThrow(/cut short/);
});
