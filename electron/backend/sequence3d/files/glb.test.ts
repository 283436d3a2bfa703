import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { AnimationMixer, Vector3 } from 'three';
import { GLTFLoader } from 'three/addons/loaders/GLTFLoader.js';
import { expect, test } from 'vitest';
import { sequenceOf } from '../../../../shared/sequence3d/sequence.ts';
import { gltfProblems } from '../../../../tests/support/gltf.ts';
import { scratchFolder } from '../../../../tests/support/scratch.ts';
import {
  awkwardMesh,
  cornerPositions,
  largestDifference,
  meshesOf,
  paintedRing,
  wavingSheet,
} from '../../../../tests/support/sequences.ts';
import { writeGlb } from './glb.ts';
import { openSequence } from './read.ts';

const folder = scratchFolder();
const path = join(folder, 'out.glb');

const atCorners = (corners: Uint32Array | undefined, values: ArrayLike<number> | null | undefined, width: number) =>
  values ? [...(corners ?? [])].flatMap((at) => Array.from(values).slice(width * at, width * (at + 1))) : [];

const sheet = wavingSheet(3, 3);
const farAway = [...sheet.frames()].map((positions) => positions.map((value) => value + 5e6));

test.each([
  ['parts, seams and colours', paintedRing(4, 6, 4)],
  ['awkward faces', awkwardMesh()],
  ['one frame', wavingSheet(1, 3)],
  ['a place far from the origin, and an odd rate', sequenceOf(sheet.topology, farAway, 7.3)],
])('a GLB with %s is valid, and reads back frame for frame', async (_, sequence) => {
  await writeGlb(path, sequence);
  expect(await gltfProblems(new Uint8Array(readFileSync(path)))).toEqual([]);
  const { sequence: back } = await openSequence(path);
  expect([back.frameCount, back.frameRate]).toEqual([sequence.frameCount, sequence.frameRate]);
  const [given, found] = [sequence, back].map((each) => {
    const { triangles, parts, uvs, colors } = each.topology;
    const positions = meshesOf(each).flatMap(cornerPositions);
    return { parts, positions, uvs: atCorners(uvs?.corners, uvs?.values, 2), colors: atCorners(triangles, colors, 3) };
  });
  expect([found.parts, found.colors]).toEqual([given.parts, given.colors]);
  expect(largestDifference(found.positions, given.positions)).toBeLessThan(2e-7);
  expect(largestDifference(found.uvs, given.uvs)).toBeLessThan(2e-7);
});

test('three.js plays it, with the vertices in their order, and blends between frames', async () => {
  const sequence = awkwardMesh();
  await writeGlb(path, sequence);
  const { scene, animations } = await new GLTFLoader().parseAsync(new Uint8Array(readFileSync(path)).buffer, '');
  const mixer = new AnimationMixer(scene);
  mixer.clipAction(animations[0]).play();
  mixer.setTime(2.25 / sequence.frameRate);
  const shown = Array.from({ length: sequence.topology.vertexCount }, (_, vertex) =>
    scene.children[0].getVertexPosition(vertex, new Vector3()).toArray(),
  );
  const [before, after] = sequence.frames(2);
  const blended = before.map((value, at) => 0.75 * value + 0.25 * after[at]);
  expect(largestDifference(shown.flat(), blended)).toBeLessThan(1e-6);
});

test('too many frames are refused before any is read', async () => {
  const long = join(folder, 'long.glb');
  await expect(writeGlb(long, { ...sheet, frameCount: 5000 })).rejects.toThrow('holds up to 4096 frames, not 5000');
  expect(existsSync(long)).toBe(false);
});
