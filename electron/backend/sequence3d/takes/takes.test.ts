import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import type { Coding, OpenedSequence } from '../../../../shared/bridge/sequenceBridge.ts';
import { writeObj } from '../../../../shared/sequence3d/files/writeObj.ts';
import { encodeMesh3Bytes } from '../../../../shared/sequence3d/mesh3/encode.ts';
import { simulate } from '../../../../shared/sequence3d/rtp/simulate.ts';
import { scratchFolder } from '../../../../tests/support/scratch.ts';
import { largestDifference, meshesOf, paintedRing, wavingSheet } from '../../../../tests/support/sequences.ts';
import type { JobRunner } from '../../jobs/jobRunner.ts';
import { sequenceBackend } from '../../sequenceBackend.ts';
import { openSequence } from '../files/read.ts';
import { writeFrames } from '../files/write.ts';
import { Scratch } from './scratch.ts';
import { sequenceTasks } from './tasks.ts';

const folder = scratchFolder();
const at = (name: string) => join(folder, name);
const opened: string[] = [];
const backend = sequenceBackend({
  jobs: { run: (_job, name, input) => sequenceTasks[name](input, () => {}) } as JobRunner,
  scratch: new Scratch(scratchFolder()),
  checkJob: (job) => job,
  checkPath: (path) => resolve(folder, path),
  onOpen: async (path) => void opened.push(path),
});
const coding: Coding = { coder: 'dpcm', bits: 10, keepOrder: false, frameRate: 30 };
const FAR = 1e7;
let ring: OpenedSequence;

beforeAll(async () => {
  const far = meshesOf(paintedRing(20)).map((mesh) => ({ ...mesh, positions: mesh.positions.map((x) => x + FAR) }));
  await writeFrames(at('ring'), far, { format: 'ply' });
  ring = await backend.openSequence('job', 'ring', null);
});

test('any window of frames can be read, precisely however far the mesh is from the origin', async () => {
  const [, frame] = await backend.readTake(ring.take.id, 6, 2);
  const restored = Float64Array.from(frame.positions, (value, axis) => value + ring.origin[axis % 3] - FAR);
  expect(largestDifference(restored, meshesOf(paintedRing(20))[7].positions)).toBeLessThan(1e-6);
  expect([ring.isCapture, opened]).toEqual([false, [at('ring')]]);
});

test('an encoding is the command line’s, and its frames lie vertex by vertex on the original’s', async () => {
  const encoding = await backend.encodeSequence('job', ring.take.id, coding);
  const { bytes, header } = encodeMesh3Bytes((await openSequence(at('ring'))).sequence, coding);
  await backend.exportTake('job', encoding.take.id, { path: 'ring.mesh3', format: 'mesh3', frameRate: 30 });
  expect([encoding.bytes, ...readFileSync(at('ring.mesh3'))]).toEqual([bytes.length, ...bytes]);
  const [[original], [decoded]] = await Promise.all(
    [ring, encoding].map(({ take }) => backend.readTake(take.id, 9, 1)),
  );
  expect(largestDifference(original.positions, decoded.positions)).toBeLessThan(0.51 * header.step);
  expect(encoding.stepError).toBeCloseTo(Math.sqrt(1 / 12), 1);
});

test('loss is simulated as by the command line, also from packets that were kept', async () => {
  const { take } = await backend.encodeSequence('job', ring.take.id, coding);
  const bytes = await backend.readEncoding(take.id);
  for (const [loss, intra] of [
    [0.2, 5],
    [0.3, 5],
    [0.3, 0],
    [0.2, 5],
  ]) {
    const channel = { loss, intra, burst: 2, seed: 3 };
    const { psnr, lostPackets } = simulate(bytes, channel);
    expect(lostPackets).toBeGreaterThan(0);
    expect(await backend.simulateLoss('job', take.id, channel)).toMatchObject({ psnr, lostPackets });
  }
});

test('a stream that is cut short gives its whole frames, and says so', async () => {
  const { bytes } = encodeMesh3Bytes(wavingSheet(12), coding);
  writeFileSync(at('cut.mesh3'), bytes.subarray(0, -3));
  const { take, warnings } = await backend.openSequence('job', 'cut.mesh3', null);
  expect([take.frameCount, warnings]).toEqual([11, [expect.stringMatching(/^only 11 of its 12 frames.*cut short/)]]);
});

test('dropped frames whose topology changes open as a capture, and faults name the frame alone', async () => {
  const { id, folder: copies } = await backend.beginUpload();
  const meshes = [4, 5].map((side) => meshesOf(wavingSheet(1, side))[0]);
  for (const [frame, mesh] of meshes.entries()) await backend.upload(id, `take${frame}.obj`, writeObj(mesh));
  const { take, isCapture } = await backend.openSequence('job', copies, null);
  const frames = await backend.readTake(take.id, 0, 2);
  expect([isCapture, opened.includes(copies)]).toEqual([true, false]);
  expect(frames.map(({ surface }) => surface?.triangles)).toEqual(meshes.map(({ topology }) => topology.triangles));

  await backend.upload(id, 'take2.obj', Buffer.from('v 0 0 0\nf 1 2 9\n'));
  await expect(backend.openSequence('job', copies, null)).rejects.toThrow(/^take2\.obj: /);
});

test('frames are not written among other frames, and a failed export leaves nothing', async () => {
  const before = readdirSync(folder);
  const attempt = (path: string, format) => backend.exportTake('job', ring.take.id, { path, format, frameRate: 30 });
  await expect(attempt('ring', 'obj')).rejects.toThrow('it already holds frames');
  await expect(attempt('unencoded.mesh3', 'mesh3')).rejects.toThrow('unencoded.mesh3');
  await expect(attempt('missing/ring.glb', 'glb')).rejects.toThrow('no such file or folder');
  expect(readdirSync(folder)).toEqual(before);
});

test('every argument is checked', async () => {
  const { id } = ring.take;
  const channel = { loss: 2, burst: 1, intra: 1, seed: 1 };
  const calls = [
    () => backend.readTake('../ring', 0, 1),
    () => backend.readTake(id, -1, 1),
    () => backend.readTake(id, 19, 2),
    () => backend.upload(id, '../out.obj', new Uint8Array(1)),
    () => backend.upload(id, 'a.obj', 'text' as never),
    () => backend.openSequence('job', 'ring', 0.5),
    () => backend.encodeSequence('job', id, { ...coding, bits: 99 }),
    () => backend.simulateLoss('job', id, channel),
    () => backend.upconvert('job', id, {} as never, { factor: 3, method: 'plain' }),
    () => backend.exportTake('job', id, { path: 'a.glb', format: 'glb', frameRate: 0 }),
    () => backend.discardTake(7 as never),
  ];
  for (const call of calls) await expect(call(), String(call)).rejects.toMatchObject({ name: 'InputError' });
});

test('a temporary folder outlives its discarding only while it is in use, and those of a dead process are swept', async () => {
  const home = at('home');
  mkdirSync(join(home, 'sinew-takes-999999999-left'), { recursive: true });
  const scratch = new Scratch(home);
  const path = await scratch.create(async (made) => made);
  const id = path.slice(-16);
  await scratch.using(id, async () => {
    await scratch.discard(id);
    expect(existsSync(path)).toBe(true);
  });
  expect(existsSync(path)).toBe(false);
  scratch.close();
  await expect.poll(() => readdirSync(home), { timeout: 30_000 }).toEqual([]);
});
