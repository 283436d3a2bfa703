import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { writeFrames } from '../../electron/backend/sequence3d/files/write.ts';
import { commandIn } from '../support/command.ts';
import { scratchFolder } from '../support/scratch.ts';
import {
  cornerPositions,
  largestDifference,
  meshesOf,
  paintedRing,
  readObj,
  wavingSheet,
} from '../support/sequences.ts';

const folder = scratchFolder();
const { sinew, attempt } = commandIn(folder);
const ring = meshesOf(paintedRing(6));
/** The ring is under 3 units across. */
const STEP = 3 / 2 ** 14;

beforeAll(async () => {
  await writeFrames(join(folder, 'ring'), ring);
  const { stdout } = await sinew('encode ring -o ring.mesh3 --bits 14 --keep-order --rate 24');
  expect(stdout).toMatch(/^ring.mesh3: [\d,]+ bytes, 6 frames of 72 vertices, [\d.]+ bits per vertex per frame\n$/);
});

test('a range of OBJ frames comes back, with its parts and colours', async () => {
  await sinew('decode ring.mesh3 -o back/ --frames 3-4');
  expect(readdirSync(join(folder, 'back'))).toEqual(['frame_0003.obj', 'frame_0004.obj']);
  const { topology, positions } = readObj(readFileSync(join(folder, 'back/frame_0004.obj')));
  expect(topology).toEqual({ ...ring[0].topology, uvs: expect.anything() });
  expect(largestDifference(positions, ring[4].positions)).toBeLessThan(2 * STEP);
});

test('a GLB is written and encoded again, and decodes to JSON', async () => {
  await sinew('decode ring.mesh3 -o ring.glb');
  await sinew('encode ring.glb -o again.mesh3 --coder dpcm --intra 2 --bits 14 --keep-order --animation Sequence');
  await sinew('decode again.mesh3 -o ring.json');
  const { frameRate, frames, triangles, parts } = JSON.parse(readFileSync(join(folder, 'ring.json'), 'utf8'));
  expect([frameRate, frames.length, parts]).toEqual([24, 6, ring[0].topology.parts]);
  const corners = triangles.flat().flatMap((vertex) => frames[5][vertex]);
  expect(largestDifference(corners, cornerPositions(ring[5]))).toBeLessThan(3 * STEP);
});

test('a frame of another topology is named, and nothing is written', async () => {
  await writeFrames(join(folder, 'mixed'), [ring[0], ring[1], ...meshesOf(wavingSheet(2))]);
  const { status, stderr } = await attempt('encode mixed -o mixed.mesh3');
  expect(stderr).toMatch(/^sinew: mixed: frame_0002.obj: its topology differs from that of frame_0000.obj.*\n$/);
  expect([status, existsSync(join(folder, 'mixed.mesh3'))]).toEqual([1, false]);
});

test('a stream that is cut short leaves no frames', async () => {
  writeFileSync(join(folder, 'cut.mesh3'), readFileSync(join(folder, 'ring.mesh3')).subarray(0, -5));
  const { status, stderr } = await attempt('decode cut.mesh3 -o cut/');
  expect(stderr).toMatch(/^sinew: cut.mesh3: .*cut short.*\n$/);
  expect([status, existsSync(join(folder, 'cut'))]).toEqual([1, false]);
});

test.each([
  ['encode ring -o a.sts --keep-order', 2, '--keep-order does not apply to .sts'],
  ['encode ring -o a.mesh3 --animation Walk', 2, '--animation applies only to a glTF or GLB'],
  ['decode ring.mesh3 -o absent/a.glb', 1, 'absent/a.glb: cannot be written: there is no such file or folder'],
])('sinew %s is refused', async (line, status, message) => {
  expect(await attempt(line)).toMatchObject({ status, stderr: `sinew: ${message}\n` });
});
