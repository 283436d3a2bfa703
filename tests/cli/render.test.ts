import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test, vi } from 'vitest';
import { readPicture } from '../../electron/backend/pictures/read.ts';
import { withVips } from '../../electron/backend/pictures/vips.ts';
import { saveProject } from '../../electron/backend/projectFile.ts';
import { psnr } from '../../shared/raster/psnr.ts';
import { builtCommand } from '../support/built.ts';
import { commandIn, ffmpegMissing } from '../support/command.ts';
import { badge, paint, pixel } from '../support/hostPictures.ts';
import { scratchFolder } from '../support/scratch.ts';
import { slidingBadge } from '../support/slidingBadge.ts';

const folder = scratchFolder();
const { sinew, attempt } = commandIn(folder);
const at = (name: string) => join(folder, name);
const still = badge();
const expected = (frame: number) =>
  paint(65, 49, (x, y) => (x < 2 * frame ? [0, 0, 0, 0] : pixel(still, x - 2 * frame, y)));
const leftovers = () => readdirSync(folder).filter((name) => name.startsWith('.'));

beforeAll(async () => {
  await saveProject(at('slide.sinew'), slidingBadge());
  await sinew('encode slide.sinew -o slide.sts');
});

test('a folder gets the range, numbered as in the scene', async () => {
  await sinew('render slide.sinew -o new/frames/ --frames 2-4 --look picture');
  expect(readdirSync(at('new/frames'))).toEqual(['frame_0002.png', 'frame_0003.png', 'frame_0004.png']);
  expect(psnr(await readPicture(at('new/frames/frame_0004.png')), expected(4))).toBeGreaterThan(50);
});

test('a PNG is one frame, at the scale and on the background asked for', async () => {
  await sinew('render slide.sts -o one.png --frame 5 --scale 2 --scene 0 --background 00ff00');
  const picture = await readPicture(at('one.png'));
  expect([picture.width, picture.height, pixel(picture, 34, 48)]).toEqual([130, 98, [0, 255, 0, 255]]);
  expect(pixel(picture, 74, 48)[0]).toBeGreaterThan(190);
});

test.each(['gif', 'webp'])('%s has every frame, the right length and no after-image', async (format) => {
  await sinew(`render slide.sinew -o slide.${format} --look picture`);
  const { delays, last } = await withVips((vips) => {
    const strip = vips.Image.newFromBuffer(readFileSync(at(`slide.${format}`)), '', { n: -1 });
    const data = strip.crop(0, 5 * 49, 65, 49).writeToMemory();
    return { delays: strip.getArrayInt('delay'), last: { width: 65, height: 49, data } };
  });
  expect([delays.length, delays.reduce((sum, delay) => sum + delay)]).toEqual([6, 200]);
  expect(psnr(last, expected(5))).toBeGreaterThan(27);
  expect(pixel(last, 15, 24)[3]).toBe(0);
});

test.for([
  ['mp4', 66, 50, []],
  ['webm', 66, 50, ['-c:v', 'libvpx-vp9']],
  ['apng', 65, 49, []],
])('%s of an odd size plays in ffmpeg', async ([format, width, height, decoder], { skip }) => {
  if (ffmpegMissing) skip(ffmpegMissing);
  await sinew(`render slide.sinew -o slide.${format} --look picture`);
  const flags = ['-v', 'error', ...decoder, '-i', at(`slide.${format}`), '-f', 'rawvideo', '-pix_fmt', 'rgba', '-'];
  const frames = execFileSync('ffmpeg', flags);
  expect(frames.length).toBe(6 * width * height * 4);
  const last = { width, height, data: frames.subarray(5 * width * height * 4) };
  expect(
    psnr(
      paint(65, 49, (x, y) => pixel(last, x, y)),
      expected(5),
    ),
  ).toBeGreaterThan(27);
});

test('without ffmpeg there is a message and no file', async () => {
  const { status, stderr } = await attempt('render slide.sts -o none.mp4', { PATH: folder });
  expect([status, stderr]).toEqual([1, 'sinew: none.mp4: this format needs ffmpeg, which is not on the PATH\n']);
  expect(readdirSync(folder)).not.toContain('none.mp4');
  expect(leftovers()).toEqual([]);
});

test('an interrupted render leaves nothing behind', async () => {
  const long = slidingBadge();
  long.project.scenes[0].frameCount = 60_000;
  await saveProject(at('long.sinew'), long);
  const child = spawn(process.execPath, [builtCommand, 'render', 'long.sinew', '-o', 'long/'], { cwd: folder });
  await vi.waitFor(() => expect(readdirSync(at(leftovers()[0])).length).toBeGreaterThan(0), 60_000);
  child.kill('SIGINT');
  await once(child, 'exit');
  expect(readdirSync(folder)).not.toContain('long');
  expect(leftovers()).toEqual([]);
});
