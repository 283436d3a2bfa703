import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { bundleFromPicture } from '../../../shared/document/create.ts';
import {
  createRendering,
  drawFrame,
  type RenderFormat,
  type Rendering,
  type RenderSettings,
} from '../../../shared/export/rendering.ts';
import type { Bitmap } from '../../../shared/image/bitmap.ts';
import { crop } from '../../../shared/image/crop.ts';
import { psnr } from '../../../shared/image/psnr.ts';
import { ffmpegMissing } from '../../../tests/support/command.ts';
import { paint, pixel } from '../../../tests/support/hostPictures.ts';
import { cutStrip, leftovers, readWithFfmpeg } from '../../../tests/support/readBack.ts';
import { scratchFolder } from '../../../tests/support/scratch.ts';
import { slidingBadge } from '../../../tests/support/slidingBadge.ts';
import { readPicture } from '../pictures/read.ts';
import { withVips } from '../pictures/vips.ts';
import { ownThread } from './exporter.ts';
import { writeRendering } from './writers.ts';

const folder = scratchFolder();
const at = (name: string) => join(folder, name);

/** The badge slides for six frames at 30 a second, and rests for three. With a `picture`, that slides instead. */
function clipOf(format: RenderFormat, settings: Partial<RenderSettings> = {}, picture?: Bitmap) {
  const { project, pictures } = slidingBadge();
  const scene = { ...project.scenes[0], frameCount: 9 };
  const shown = picture ? { [Object.keys(pictures)[0]]: picture } : pictures;
  return createRendering(scene, shown, { format, first: 0, last: 8, scale: 1, background: null, ...settings });
}

async function write(name: string, rendering: Rendering) {
  await writeRendering(at(name), rendering, ownThread(rendering), () => {});
  return at(name);
}

function readWithVips(path: string) {
  return withVips((vips) => {
    const strip = vips.Image.newFromBuffer(readFileSync(path), '', { n: -1 });
    const data = (strip.hasAlpha() ? strip : strip.bandjoin(255)).writeToMemory();
    const delays = strip.getArrayInt('delay');
    return { frames: cutStrip(data, strip.width, strip.pageHeight), delays, milliseconds: sum(delays) };
  });
}

const sum = (values: number[]) => values.reduce((total, value) => total + value);
const alphas = ({ data }: Bitmap) => [...data.filter((_, index) => index % 4 === 3)];
const worstPsnr = (frames: Bitmap[], rendering: Rendering) =>
  Math.min(...rendering.frames.map((frame, index) => psnr(frames[index], drawFrame(rendering, frame))));
const read = (path: string, rendering: Rendering) =>
  /\.(gif|webp)$/.test(path) ? readWithVips(path) : readWithFfmpeg(path, rendering);

describe.for([
  ['gif', 27],
  ['webp', 30],
  ['apng', Infinity],
  ['mp4', 28],
  ['webm', 30],
] as const)('%s', ([format, decibels]) => {
  const unreadable = !['gif', 'webp'].includes(format) && ffmpegMissing;

  test('has every frame of an odd size, the right length and no after-image', async ({ skip }) => {
    if (unreadable) skip(unreadable);
    const rendering = clipOf(format);
    const { frames, milliseconds, stream } = await read(await write(`-i $(a) "b".${format}`, rendering), rendering);
    expect([frames.length, milliseconds]).toEqual([9, 300]);
    expect(worstPsnr(frames, rendering)).toBeGreaterThanOrEqual(decibels);
    expect(pixel(frames[0], 15, 24)[3]).toBeGreaterThan(250);
    if (format !== 'mp4') expect(pixel(frames[8], 15, 24)[3]).toBeLessThan(5);
    if (format !== 'mp4' && format !== 'webm') return;
    expect(stream).toMatchObject({ width: 66, height: 50, color_space: 'bt709', color_range: 'tv' });
    // By BT.601's matrix, red would be off by 15.
    for (const [channel, value] of [220, 40, 40].entries()) {
      expect(Math.abs(pixel(frames[0], 22, 24)[channel] - value)).toBeLessThan(6);
    }
  });

  if (format === 'mp4') return;
  test('has no halo round soft alpha', async ({ skip }) => {
    if (unreadable) skip(unreadable);
    const glow = paint(65, 49, (x, y) => [
      255,
      240,
      60,
      Math.max(0, Math.min(255, 800 - 40 * Math.hypot(x - 32, y - 24))),
    ]);
    const rendering = clipOf(format, { last: 1 }, glow);
    const { data } = (await read(await write(`glow.${format}`, rendering), rendering)).frames[1];
    const greens = data.filter((_, index) => index % 4 === 1 && data[index + 2] > 8);
    expect(greens.length).toBeGreaterThan(800);
    expect(Math.min(...greens)).toBeGreaterThan(232);
  });
});

describe('a GIF', () => {
  test('shows exactly the pixels of each frame, to either reader', async () => {
    const rendering = clipOf('gif');
    const path = await write('exact.gif', rendering);
    const { frames, delays } = await readWithVips(path);
    expect(delays).toEqual([30, 40, 30, 30, 40, 30, 30, 40, 30]);
    const expected = rendering.frames.map((frame) =>
      alphas(drawFrame(rendering, frame)).map((alpha) => (alpha < 128 ? 0 : 255)),
    );
    expect(frames.map(alphas)).toEqual(expected);
    if (!ffmpegMissing) expect(readWithFfmpeg(path, rendering).frames.map(alphas)).toEqual(expected);
  });

  test('blends its edges with a matte, and stays clear elsewhere', async () => {
    const rendering = clipOf('gif', { last: 0, matte: [0, 255, 0] });
    const [frame] = (await readWithVips(await write('matte.gif', rendering))).frames;
    expect([pixel(frame, 12, 24), pixel(frame, 2, 24)[3]]).toEqual([[110, 147, 20, 255], 0]);
  });

  test('of many colours keeps what stands still as it is, while the rest changes', async () => {
    const noise = (x: number, y: number) => (Math.imul(x * 131 + y, 0x9e3779b1) >>> 27) - 16;
    const still = paint(160, 120, (x, y) => [20 + x + noise(x, y), 20 + y + noise(y, x), 90, 255]);
    const backdrop = bundleFromPicture('Backdrop', still, 2);
    const badge = slidingBadge();
    const [scene] = backdrop.project.scenes;
    Object.assign(scene, { frameCount: 6, actors: [...scene.actors, ...badge.project.scenes[0].actors] });
    const settings = { format: 'gif', first: 0, last: 5, scale: 1, background: null } as const;
    const rendering = createRendering(scene, { ...backdrop.pictures, ...badge.pictures }, settings);
    const path = await write('noisy.gif', rendering);
    const { frames } = await readWithVips(path);
    expect(worstPsnr(frames, rendering)).toBeGreaterThan(34);
    const untouched = frames.map(({ data }) => Buffer.from(data.subarray(4 * 160 * 50)).toString('hex'));
    expect(new Set(untouched).size).toBe(1);
    const first = await write('first.gif', { ...rendering, frames: [0] });
    expect(readFileSync(path).length).toBeLessThan(1.5 * readFileSync(first).length);
  });
});

test.each(['gif', 'webp'] as const)('%s takes a background, and frames in which nothing shows', async (format) => {
  const nothing = paint(65, 49, () => [0, 0, 0, 0]);
  for (const background of [null, [0, 0, 0]] as const) {
    const rendering = clipOf(format, { last: 2, background }, nothing);
    const { frames } = await readWithVips(await write(`blank.${format}`, rendering));
    expect(frames.map((frame) => pixel(frame, 60, 40)[3])).toEqual(Array(3).fill(background ? 255 : 0));
  }
});

test('a folder gets the range, numbered as in the scene, and a PNG its first frame', async () => {
  const rendering = clipOf('frames', { first: 2, last: 4, scale: 2 });
  await write('new/frames/', rendering);
  expect(readdirSync(at('new/frames'))).toEqual(['frame_0002.png', 'frame_0003.png', 'frame_0004.png']);
  expect(psnr(await readPicture(at('new/frames/frame_0004.png')), drawFrame(rendering, 4))).toBe(Infinity);
  await write('one.png', clipOf('png', { first: 4, scale: 2 }));
  expect(readFileSync(at('one.png'))).toEqual(readFileSync(at('new/frames/frame_0004.png')));
});

describe('a sprite sheet', () => {
  const readJson = (name: string) => JSON.parse(readFileSync(at(name), 'utf8'));

  test('gives every frame back from its rectangle, and leaves the picture of the same name alone', async () => {
    writeFileSync(at('run "1".png'), 'art');
    const rendering = clipOf('sheet');
    await write('run "1".json', rendering);
    const { frames, animations, meta } = readJson('run "1".json');
    const sheet = await readPicture(at(meta.image));
    expect(meta.size).toEqual({ w: sheet.width, h: sheet.height });
    const sprites = animations['run "1"'].map((name) => frames[name]);
    expect([sprites.length, sum(sprites.map(({ duration }) => duration))]).toEqual([9, 300]);
    const cut = (bitmap: Bitmap, { x, y, w, h }) => crop(bitmap, { x, y, width: w, height: h });
    for (const [index, { frame, spriteSourceSize, sourceSize }] of sprites.entries()) {
      expect([frame.w, frame.h, sourceSize]).toEqual([41, 41, { w: 65, h: 49 }]);
      expect(psnr(cut(sheet, frame), cut(drawFrame(rendering, index), spriteSourceSize))).toBe(Infinity);
    }
    expect(readFileSync(at('run "1".png'), 'utf8')).toBe('art');
  });

  test('goes on in further sheets, or says that a frame is too large', async () => {
    const rendering = { ...clipOf('sheet', { last: 2 }), width: 2100, height: 1400 };
    const threads = ownThread(rendering);
    // Frames this large are not drawn, and one line of each shelf is enough to make a file.
    const sprite = { x: 0, y: 0, width: 2100, height: 1400, data: new Uint8Array(0) };
    const perform = async (name) => (name === 'sprite' ? sprite : new Uint8Array(1));
    await writeRendering(at('big.json'), rendering, { ...threads, perform }, () => {});
    const [first, second] = [readJson('big.json'), readJson('big-sheet1.json')];
    expect(first.meta).toMatchObject({ size: { w: 2104, h: 2808 }, related_multi_packs: ['big-sheet1.json'] });
    expect(Object.keys(first.frames)).toEqual(['big_0000.png', 'big_0001.png']);
    expect(second).toMatchObject({ frames: { 'big_0002.png': { frame: { x: 2, y: 2 } } } });
    expect(existsSync(at(second.meta.image))).toBe(true);
    expect(() => clipOf('sheet', { scale: 63 })).toThrow('4095×3087 is too large: this format allows 4092 pixels');
  });
});

describe.for(['gif', 'webp', 'apng', 'mp4', 'sheet', 'frames'] as const)('an unfinished %s', (format) => {
  test.for(['cancelled', 'failed'])('that is %s leaves the old file whole, and nothing else', async (end, { skip }) => {
    if (format === 'mp4' && ffmpegMissing) skip(ffmpegMissing);
    const home = at(`${format} ${end}`);
    const old = join(home, format === 'frames' ? 'frame_0000.png' : 'old');
    mkdirSync(home);
    writeFileSync(old, 'as it was');
    const rendering = clipOf(format);
    const life = new AbortController();
    const threads = ownThread(rendering);
    const perform = (name, input) =>
      end === 'failed' && input === 4 ? Promise.reject(new Error('no memory')) : threads.perform(name, input);
    const onProgress = (done: number) => end === 'cancelled' && done > 0.3 && life.abort();
    const writing = writeRendering(
      format === 'frames' ? home : old,
      rendering,
      { ...threads, perform },
      onProgress,
      life.signal,
    );
    await expect(writing).rejects.toThrow(end === 'failed' ? 'no memory' : 'aborted');
    expect([readdirSync(home).length, readFileSync(old, 'utf8')]).toEqual([1, 'as it was']);
  });
});

test.each(['gif', 'apng', 'sheet', 'frames'] as const)('the progress of %s rises to 1', async (format) => {
  const rendering = clipOf(format, { last: 2 });
  const reports: number[] = [];
  await writeRendering(at(`progress ${format}`), rendering, ownThread(rendering), (done) => reports.push(done));
  expect(reports).toEqual(reports.toSorted((a, b) => a - b));
  expect([reports.length > 2, reports.at(-1)]).toEqual([true, 1]);
});

test('where nothing can be written there is a message', async () => {
  mkdirSync(at('taken.gif'));
  await expect(write('taken.gif', clipOf('gif'))).rejects.toThrow('taken.gif: cannot be written: it is a folder');
  await expect(write('no/such.apng', clipOf('apng'))).rejects.toThrow('cannot be written: there is no such file');
  expect([existsSync(at('no')), leftovers(folder)]).toEqual([false, []]);
});
