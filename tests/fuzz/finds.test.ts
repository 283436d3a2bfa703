import { describe, expect, test } from 'vitest';
import { FieldLog } from '../../shared/bits/fieldLog.ts';
import { decodeMesh2 } from '../../shared/codecs/mesh2d/decode.ts';
import { encodeMesh2 } from '../../shared/codecs/mesh2d/encode.ts';
import { parseMeshJson } from '../../shared/codecs/mesh2d/meshJson.ts';
import { sequencesToBundle } from '../../shared/codecs/mesh2d/toBundle.ts';
import { encodeMeshpack } from '../../shared/codecs/meshpack/encode.ts';
import { salvageSts } from '../../shared/codecs/sts/decode.ts';
import { encodeSts } from '../../shared/codecs/sts/encode.ts';
import { readDocument, writeDocument } from '../../shared/document/archive.ts';
import { createProject, createScene } from '../../shared/document/create.ts';
import { gridNodes } from '../../shared/document/mesh/uniform.ts';
import { webpSize } from '../../shared/image/webpSize.ts';
import { inspectionOf } from '../../shared/inspect/inspection.ts';
import { encodeMesh3Bytes } from '../../shared/sequence3d/mesh3/encode.ts';
import { wavingSheet } from '../support/sequences.ts';
import { specimenSts } from '../support/specimens.ts';
import { vastActor } from './excessive.ts';
import { everything } from './specimens.ts';

function edited(edit) {
  const bundle = everything();
  const [scene] = bundle.project.scenes;
  edit(scene.actors[0], scene);
  return bundle;
}

const pack = (bundle, look?) => encodeMeshpack(bundle, { look, encodePicture: async () => new Uint8Array() });
const grid = (columns, rows, cell, frames) => ({
  boundary: null,
  grid: { columns, rows, split: 0 as const },
  frames: Array(frames).fill(gridNodes(columns, rows, { width: cell, height: cell })),
});

describe('what the long run has found', () => {
  test('an easing curve that overshoots what an .sts holds is refused', () => {
    const { project } = edited((actor) => {
      actor.tracks.joiningPoints.root[0].easing = [0.4, 1e9, 0.6, 1];
    });
    expect(() => encodeSts(project)).toThrow(/a value at frame 1 .* but an .sts stream holds only/);
  });

  test('Mesh JSON with a node too far out to triangulate is refused', () => {
    const json = Buffer.from('{ "frames": [[[0, 0], [9, 0], [0, 1e308]]] }');
    expect(() => parseMeshJson(json)).toThrow('frame 0: node 2 lies beyond the limit');
  });

  test('a package is not written with nodes that its reader would refuse', async () => {
    const bundle = edited((actor) => {
      actor.tracks.bones.bone[0].value.stretch = 2 ** 30;
    });
    await expect(pack(bundle)).rejects.toThrow('lies beyond the limit');
  });

  test('an absurd number in a project is brought within the limit', () => {
    const text = Buffer.from(writeDocument(everything().project)).toString();
    const { scenes } = readDocument(Buffer.from(text.replace('"influence":30', '"influence":1e308')), () => {});
    expect(scenes[0].actors[0].skeleton.polybones[1].influence).toBe(2 ** 30);
  });

  test('a grid whose plane ends wrongly is not kept for the inspector', () => {
    const bytes = encodeMesh2([grid(2, 2, 9, 1)], 1);
    const kept = [];
    expect(() => decodeMesh2(bytes.with(-5, bytes[bytes.length - 5] ^ 1), 1, undefined, kept)).toThrow(
      'plane does not end',
    );
    expect(kept).toEqual([]);
  });

  test('a .mesh2 wider than a scene can be still saves', () => {
    const sequences = decodeMesh2(encodeMesh2([grid(600, 2, 127, 1)], 1), 1);
    const { project } = sequencesToBundle('Wide', { frameRate: 25, sequences });
    expect(readDocument(writeDocument(project), () => {}).scenes[0].width).toBe(65536);
  });
});

describe('nothing is written that would be refused', () => {
  test('.sts', () => {
    const scene = createScene('', { width: 9, height: 9 }, { actors: Array(18).fill(vastActor) });
    expect(() => encodeSts(createProject([scene]))).toThrow('more primitives and keys than the limit');
  });

  test('.mesh2', () => {
    expect(() => encodeMesh2([grid(100, 100, 1, 2000)], 1)).toThrow('more node positions');
  });

  test('.meshpack', async () => {
    const long = edited((actor, scene) => {
      scene.frameCount = 200_000;
      Object.assign(actor, { layers: actor.layers.slice(1) });
      Object.assign(actor.layers[0], { span: null, weights: null });
      const nodes = Array.from({ length: 100 }, (_, node) => ({ x: node % 10, y: Math.floor(node / 10) }));
      actor.layers[0].mesh = { nodes, boundary: null, grid: null };
    });
    await expect(pack(long)).rejects.toThrow('more node positions');
  });

  test('.mesh3', () => {
    expect(() => encodeMesh3Bytes({ ...wavingSheet(1, 70), frameCount: 1e6 })).toThrow('vertices × frames');
  });

  test('.sinew', () => {
    const { project } = edited((actor) => Object.assign(actor, { layers: Array(9000).fill(actor.layers[1]) }));
    expect(() => writeDocument(project)).toThrow('more layers in an actor than the limit of 8,192');
  });
});

test('an inspection ends at its limit with an error, and keeps what came before', () => {
  const [bytes, log] = [specimenSts(), new FieldLog(100)];
  const { project, error } = salvageSts(bytes, log);
  const { problems } = inspectionOf('sts', bytes, log, { decoded: project && { project, pictures: {} }, error });
  expect(problems[0].message).toContain('its limit of 100 fields');
  expect(log.count).toBeGreaterThan(100);
});

test.each([
  ['VP8 ', [0, 0, 0, 0x9d, 1, 0x2a, 0x2c, 1, 200, 0]],
  ['VP8L', [0x2f, 0x2b, 0xc1, 0x31, 0]],
  ['VP8X', [0, 0, 0, 0, 0x2b, 1, 0, 199, 0, 0]],
])('the size of a %s WebP is known before it is decoded', (kind, body) => {
  const file = Buffer.concat([Buffer.from(`RIFF....WEBP${kind}....`), Uint8Array.from(body)]);
  expect(webpSize(file)).toEqual({ width: 300, height: 200 });
});
