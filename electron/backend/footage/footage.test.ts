import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ffmpegMissing } from '../../../tests/support/command.ts';
import { marble, paint } from '../../../tests/support/meshes.ts';
import { scratchFolder } from '../../../tests/support/scratch.ts';
import { encodePng } from '../pictures/png.ts';
import { listFrames, openFrameFolder } from './frameFolder.ts';
import { findFrames } from './frameNames.ts';
import { openVideo } from './video.ts';

const folder = scratchFolder();

test.each([
  ['a series among strays', 'a1.png a2.PNG a10.jpg mask.png Thumbs.db', 'a1.png a2.PNG a10.jpg', 'mask.png'],
  ['one format of two', '1.jpg 1.png 2.jpg 2.png 3.png', '1.png 2.png 3.png', '1.jpg 2.jpg'],
  ['pictures without numbers', 'after.png before.png flow.flo', 'after.png before.png', ''],
])('frames are %s', (_, names, frames, strays) => {
  const found = findFrames(names.split(' '), /\.(png|jpg)$/i);
  expect([found.frames.join(' '), found.strays.join(' ')]).toEqual([frames, strays]);
});

test('an empty folder, and a frame of another size, are named', async () => {
  const frames = join(folder, 'frames');
  mkdirSync(frames);
  await expect(listFrames(frames)).rejects.toThrow(/frames: it holds no pictures/);
  for (const side of [9, 10]) writeFileSync(join(frames, `${side}.png`), await encodePng(paint(side, 8, marble)));
  const reading = (await openFrameFolder(frames, () => {})).frames;
  await reading.next();
  await expect(reading.next()).rejects.toThrow(/10\.png: it is 10×8, but 9\.png is 9×8/);
});

test('a file that is no video is named', async ({ skip }) => {
  if (ffmpegMissing) skip(ffmpegMissing);
  writeFileSync(join(folder, 'notes.mp4'), 'Very much not a video');
  await expect(openVideo(join(folder, 'notes.mp4'), () => {})).rejects.toThrow(/notes\.mp4: it cannot be decoded/);
});
