import { readdirSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { encodeBundle } from '../../electron/backend/encode.ts';
import { readBytes } from '../../electron/backend/files.ts';
import { encodePng } from '../../electron/backend/pictures/png.ts';
import { toImage, withVips } from '../../electron/backend/pictures/vips.ts';
import { packProject, readProject } from '../../electron/backend/projectFile.ts';
import { reimport } from '../../electron/backend/reimport.ts';
import { vectorizeBundle } from '../../electron/backend/vectorizeBundle.ts';
import { mergeArt } from '../../shared/editing/art/reimport.ts';
import { fitArt } from '../../shared/editing/art/scale.ts';
import { buildMesh } from '../../shared/editing/meshes/recipe.ts';
import { psnr } from '../../shared/image/psnr.ts';
import { renderFrame } from '../../shared/render/renderFrame.ts';
import { dataMissing, dataPath } from '../support/data.ts';
import { badge, paint, pixel } from '../support/hostPictures.ts';
import { block, pixelsAt, psdOf } from '../support/layeredFiles.ts';
import { open, pngOf } from './support.ts';

const orange = [255, 128, 0, 255];
const saved = (bitmap, save, codec?) => withVips((vips) => save(toImage(vips, bitmap)), codec);

describe('PNG', () => {
  const palette = { PLTE: [9, 9, 9, 255, 128, 0], tRNS: [255, 77] };
  test.each([
    [0, 1, [0x80], [255, 255, 255, 255]],
    [0, 2, [0x40], [85, 85, 85, 255]],
    [0, 4, [0x30], [51, 51, 51, 255]],
    [0, 8, [90], [90, 90, 90, 255]],
    [0, 16, [90, 90], [90, 90, 90, 255]],
    [2, 8, [255, 128, 0], orange],
    [2, 16, [255, 255, 128, 128, 0, 0], orange],
    [3, 1, [0x80], [255, 128, 0, 77]],
    [3, 2, [0x40], [255, 128, 0, 77]],
    [3, 4, [0x10], [255, 128, 0, 77]],
    [3, 8, [1], [255, 128, 0, 77]],
    [4, 8, [90, 77], [90, 90, 90, 77]],
    [4, 16, [90, 90, 77, 77], [90, 90, 90, 77]],
    [6, 8, [255, 128, 0, 77], [255, 128, 0, 77]],
    [6, 16, [255, 255, 128, 128, 0, 0, 77, 77], [255, 128, 0, 77]],
  ])('of colour type %i and %i bits, under another extension', async (type, depth, samples, color) => {
    const { bitmap, warnings } = await open(
      'A.JPG',
      pngOf([1, 1, depth, type], [0, ...samples], type === 3 ? palette : {}),
    );
    expect([pixel(bitmap, 0, 0), warnings]).toEqual([color, []]);
  });

  test('tRNS clears exactly its colour, at 16 bits too', async () => {
    const { bitmap } = await open('a.png', pngOf([2, 1, 16, 0], [0, 90, 1, 90, 2], { tRNS: [90, 1] }));
    expect([pixel(bitmap, 0, 0)[3], pixel(bitmap, 1, 0)[3]]).toEqual([0, 255]);
  });

  const sound = pngOf([1, 1, 8, 0], [0, 90]);
  test.each([
    ['its signature is altered', Buffer.from(sound.toString('latin1').replace('\r\n', '\n'), 'latin1')],
    ['the checksum of its IHDR chunk is wrong', sound.with(19, 2)],
    ['the checksum of its IDAT chunk is wrong', sound.with(44, 2)],
    ['there is no colour type 1 of 8 bits', pngOf([1, 1, 8, 1], [0, 90])],
    ['there is no colour type 2 of 3 bits', pngOf([1, 1, 3, 2], [0, 90])],
    ['it has no pixel data', pngOf([1, 1, 8, 0], null)],
  ])('is refused where %s', async (cause, file) => {
    await expect(open('a.png', file)).rejects.toThrow(`a.png: this PNG picture is damaged: ${cause}`);
  });
});

test('a JPEG that is cut short is refused, unless it lacks only its last marker', async () => {
  const jpeg = await saved(badge(), (image) => image.jpegsaveBuffer());
  await expect(open('a.jpg', jpeg.slice(0, -80))).rejects.toThrow('a.jpg: this JPEG picture is damaged or cut short');
  const { bitmap, warnings } = await open('a.jpg', jpeg.slice(0, -2));
  expect([bitmap, warnings]).toEqual([(await open('a.jpg', jpeg)).bitmap, [expect.stringContaining('faulty')]]);
});

test('a premultiplied TIFF gets its colours back, and one of 32-bit whole numbers is named', async () => {
  const veil = paint(4, 4, () => [200, 100, 0, 128]);
  const { bitmap } = await open('a.tif', await saved(veil, (image) => image.tiffsaveBuffer({ premultiply: true })));
  expect(pixel(bitmap, 1, 1)).toEqual([expect.closeTo(200, -0.6), expect.closeTo(100, -0.6), 0, 128]);
  await expect(open('a.tif', await saved(veil, (image) => image.cast('uint').tiffsaveBuffer()))).rejects.toThrow(
    '32-bit',
  );
});

test.each(['.gif', '.webp', '.tif'])('of several frames in a %s the first is taken, with a notice', async (suffix) => {
  const strip = paint(8, 16, (_, y) => (y < 8 ? orange : [0, 0, 255, 255]));
  const { bitmap, warnings } = await open(
    'a',
    await saved(strip, (image) => image.writeToBuffer(suffix, { page_height: 8 })),
  );
  expect(
    psnr(
      bitmap,
      paint(8, 8, () => orange),
    ),
  ).toBeGreaterThan(35);
  expect(warnings).toEqual(['only the first of its 2 frames or pages was taken']);
});

test.each([
  ['.avif', 'heif'],
  ['.jxl', 'jxl'],
])('%s is read', async (suffix, codec) => {
  const file = await saved(badge(), (image) => image.writeToBuffer(suffix, { lossless: true, effort: 1 }), codec);
  expect(psnr((await open('a', file)).bitmap, badge())).toBeGreaterThan(45);
});

test.each([
  ['a HEIC photo', '\0\0\0\x18ftypheic\0\0\0\0mif1heic'],
  ['a BMP picture', 'BMF\0\0\0\0\0\0\x006\0\0\0(\0\0\0'],
  ['a PDF or Illustrator document', '%PDF-1.7'],
  ['a camera’s raw file', 'II*\0\x10\0\0\0CR\x02\0'],
  ['a GIMP file', 'gimp xcf v011'],
])('%s is named', async (format, head) => {
  await expect(open('a.jpg', head)).rejects.toThrow(`a.jpg: it is ${format}, which Sinew does not read`);
});

test.each([
  ['1×1', paint(1, 1, () => orange), [1, 1]],
  ['wholly transparent', paint(9, 7, () => [50, 60, 70, 0]), [9, 7]],
  ['very wide', paint(30_000, 2, () => orange), [4095, 1]],
  ['very tall', paint(3, 5000, () => orange), [2, 4095]],
])('a %s picture is imported, saved, encoded, decoded and drawn', async (_, picture, [width, height]) => {
  const imported = vectorizeBundle((await open('a.png', await encodePng(picture))).bundle, () => {});
  const { bytes } = await encodeBundle(await readProject(await packProject(imported)), { format: 'sts' }, () => {});
  const { project, pictures } = (await open('a.sts', bytes)).bundle;
  const frame = renderFrame(project.scenes[0], 0, pictures);
  expect([frame.width, frame.height]).toEqual([width, height]);
  expect(
    psnr(
      frame,
      paint(width, height, () => pixel(picture, 0, 0)),
    ),
  ).toBeGreaterThan(30);
});

describe('the pixel budget', () => {
  test('scales a 48-megapixel photo down and says how to keep more, but admits 2048×2048', () => {
    expect(fitArt({ width: 8000, height: 6000 }, 48e6, {}).notices).toEqual([
      expect.stringMatching(/^scaled down from 8000×6000 to 2366×1775, .*4\.2 megapixels.*--megapixels/),
    ]);
    expect(fitArt({ width: 8000, height: 6000 }, 48e6, { megapixels: 50 }).size).toEqual({ width: 4095, height: 3071 });
    expect(fitArt({ width: 2048, height: 2048 }, 2048 ** 2, {})).toMatchObject({ scale: 1, notices: [] });
  });

  test('holds for the mask too, and for importing again', async () => {
    const file = { name: 'a.png', bytes: await encodePng(badge()) };
    const { actor, bundle } = await open(file.name, file.bytes, { megapixels: 0.001 });
    expect([actor.width, actor.height]).toEqual([36, 27]);
    expect(mergeArt(actor, (await reimport(file, actor, bundle.pictures)).fresh)).toBe(actor);

    const mask = {
      name: 'mask.png',
      bytes: await encodePng(paint(65, 49, (x) => (x < 32 ? [255, 255, 255, 255] : [0, 0, 0, 255]))),
    };
    const { bitmap } = await open(file.name, file.bytes, { megapixels: 0.001, mask });
    expect([pixel(bitmap, 12, 13)[3], pixel(bitmap, 24, 13)[3]]).toEqual([255, 0]);
  });

  test('goes by the largest layer that is not a plain backdrop', async () => {
    const art = psdOf(260, 260, [
      block('Paper', [0, 0, 260, 260], orange),
      { name: 'Badge', ...pixelsAt(0, 0, badge()) },
    ]);
    expect((await open('a.psd', art, { megapixels: 0.01 })).actor.width).toBe(260);
    expect((await open('a.psd', art, { megapixels: (41 * 41) / 4e6 })).actor.width).toBe(130);
  });
});

test('nearly invisible strays in a flat picture do not stretch its mesh', () => {
  const dusty = paint(96, 96, (x, y) => [255, 0, 0, Math.max(x, y) < 24 ? 255 : (x * y) % 4]);
  const { nodes } = buildMesh(dusty, { x: 0, y: 0 }, { kind: 'content', density: 0.5 });
  expect(Math.max(...nodes.flatMap(({ x, y }) => [x, y]))).toBeLessThan(36);
});

test('every public sample of a format opens without a notice', async ({ skip }) => {
  if (dataMissing) skip(dataMissing);
  const names = readdirSync(dataPath('formats'), { recursive: true }).filter((name) => /\.(png|jpg)$/.test(name));
  expect(names.length).toBeGreaterThan(60);
  for (const name of names)
    expect((await open(name, await readBytes(dataPath(`formats/${name}`)))).warnings).toEqual([]);
});
