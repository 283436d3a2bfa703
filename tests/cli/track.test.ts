import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { encodePng } from '../../electron/backend/pictures/png.ts';
import { readPicture } from '../../electron/backend/pictures/read.ts';
import { readProject } from '../../electron/backend/projectFile.ts';
import { psnr } from '../../shared/image/psnr.ts';
import { nodesAt } from '../../shared/runtime/nodeMotion.ts';
import { commandIn, ffmpegMissing } from '../support/command.ts';
import { marble, paint } from '../support/meshes.ts';
import { scratchFolder } from '../support/scratch.ts';

const folder = scratchFolder();
const { sinew, attempt } = commandIn(folder);
const at = (name: string) => join(folder, name);
const readJson = (name: string) => JSON.parse(readFileSync(at(name), 'utf8'));
const SPEED = 0.7;
const frameAt = (time: number) => paint(96, 64, (x, y) => marble(x - SPEED * time, y));
/** An option, a protocol and a pattern to ffmpeg, were it not passed as a file. */
const video = '-concat:é%d.mkv';

beforeAll(async () => {
  mkdirSync(at('frames'));
  for (let time = 0; time < 12; time++) writeFileSync(at(`frames/shot${time}.png`), await encodePng(frameAt(time)));
  writeFileSync(at('frames/cover.png'), await encodePng(paint(8, 8, marble)));
  writeFileSync(at('frames/notes.txt'), 'Take two');
});

test('a folder is tracked in the order of its numbers, to a fraction of a pixel', async () => {
  const { stderr } = await sinew('track frames -o grid.json --grid 16');
  expect(stderr).toBe('sinew: warning: frames: passed over cover.png: not named like shot0.png\n');
  const { frames, grid } = readJson('grid.json');
  expect([frames.length, grid.columns, grid.rows, frames[0][16]]).toEqual([12, 7, 5, [32, 32]]);
  for (const time of [2, 11]) expect(frames[time][16][0]).toBeCloseTo(32 + SPEED * time, 0.6);
});

test('a video of any name is tracked with a given mesh into a project', async ({ skip }) => {
  if (ffmpegMissing) skip(ffmpegMissing);
  execFileSync('ffmpeg', ['-v', 'error', '-framerate', '30', '-i', at('frames/shot%d.png'), '-c:v', 'ffv1', at(video)]);
  writeFileSync(at('mesh.json'), '{"frames": [[[20.2, 16], [60, 16], [60, 48], [20, 48], [40, 30]]]}');
  await sinew(`track -o video.sinew --mesh mesh.json -- ${video}`);
  const [scene] = (await readProject(readFileSync(at('video.sinew')))).project.scenes;
  expect(scene).toMatchObject({ frameRate: 30, frameCount: 12, footage: { name: video } });
  const [actor] = scene.actors;
  expect(nodesAt(actor, actor.layers[0], 11)[0].x).toBeCloseTo(20.2 + SPEED * 11, 0.6);
});

test('a clip coded as key pictures is a package that plays, inspects and decodes', async () => {
  await sinew('track frames -o clip.meshpack --key-pictures 28');
  const [, { stdout }] = await Promise.all([
    sinew('render clip.meshpack -o five.png --frame 5'),
    sinew('inspect clip.meshpack'),
    sinew('decode clip.meshpack -o clip.json'),
  ]);
  expect(psnr(await readPicture(at('five.png')), frameAt(5))).toBeGreaterThan(25);
  expect(stdout).toMatch(/12 frames[\s\S]*"Key picture 1": 35 nodes[\s\S]*No problems/);
  expect(Math.abs(readJson('clip.json').frames[3][16][0] - (32 + 3 * SPEED))).toBeLessThan(1.2);
});

test('without ffmpeg a video gets a message and no file', async () => {
  const { status, stderr } = await attempt('track frames/notes.txt -o none.json', { PATH: folder });
  expect([status, existsSync(at('none.json'))]).toEqual([1, false]);
  expect(stderr).toMatch(/^sinew: frames\/notes\.txt: reading a video needs ffmpeg.*\n$/);
});
