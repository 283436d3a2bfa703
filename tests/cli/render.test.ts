import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test, vi } from 'vitest';
import { encodeBundle } from '../../electron/backend/encode.ts';
import { writeBytes } from '../../electron/backend/files.ts';
import { readPicture } from '../../electron/backend/pictures/read.ts';
import { builtCommand } from '../support/built.ts';
import { commandIn } from '../support/command.ts';
import { gltfProblems } from '../support/gltf.ts';
import { pixel } from '../support/hostPictures.ts';
import { leftovers } from '../support/readBack.ts';
import { scratchFolder } from '../support/scratch.ts';
import { slidingBadge } from '../support/slidingBadge.ts';

/* Each format is read back in `electron/backend/export`. Here are the options, the threads and the process. */

const folder = scratchFolder();
const { sinew, attempt } = commandIn(folder);
const at = (name: string) => join(folder, name);

beforeAll(async () => {
  const bundle = slidingBadge();
  bundle.project.scenes[0].frameCount = 60_000;
  await writeBytes(at('slide.sts'), (await encodeBundle(bundle, { format: 'sts' }, () => {})).bytes);
});

test('threads draw the range, at the scale and on the background asked for', async () => {
  const { stdout } = await sinew('render slide.sts -o out/ --frames 3-5 --scale 2 --background 00ff00 --threads 2');
  expect(stdout).toBe('out/: 3 frames of 130×98\n');
  expect(readdirSync(at('out'))).toEqual(['frame_00003.png', 'frame_00004.png', 'frame_00005.png']);
  const [first, last] = await Promise.all([3, 5].map((frame) => readPicture(at(`out/frame_0000${frame}.png`))));
  expect([last.width, last.height, pixel(last, 41, 48)]).toEqual([130, 98, [0, 255, 0, 255]]);
  expect(pixel(first, 41, 48)[0]).toBeGreaterThan(190);
});

test('encode writes a GLB that the Khronos validator passes', async () => {
  await writeBytes(at('short.sts'), (await encodeBundle(slidingBadge(), { format: 'sts' }, () => {})).bytes);
  await sinew('encode short.sts -o short.glb');
  expect(await gltfProblems(readFileSync(at('short.glb')))).toEqual([]);
});

test('without ffmpeg there is a message and no file', async () => {
  const { status, stderr } = await attempt('render slide.sts -o none.mp4', { PATH: folder });
  expect([status, stderr]).toEqual([1, 'sinew: none.mp4: this format needs ffmpeg, which is not on the PATH\n']);
  expect(readdirSync(folder)).not.toContain('none.mp4');
  expect(leftovers(folder)).toEqual([]);
});

test('an interrupted render leaves nothing behind', async () => {
  const line = [builtCommand, 'render', 'slide.sts', '-o', 'long/', '--threads', '1'];
  const child = spawn(process.execPath, line, { cwd: folder });
  await vi.waitFor(() => expect(readdirSync(at(leftovers(folder)[0])).length).toBeGreaterThan(0), 60_000);
  child.kill('SIGINT');
  await once(child, 'exit');
  expect(readdirSync(folder)).not.toContain('long');
  expect(leftovers(folder)).toEqual([]);
});
