import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { fitArt } from '../../../shared/editing/art/scale.ts';
import { psnr } from '../../../shared/image/psnr.ts';
import { resample } from '../../../shared/image/resample.ts';
import { isTranslucentInside } from '../../../shared/image/translucency.ts';
import { dataMissing, dataPath } from '../../../tests/support/data.ts';
import { badge, paint, pixel } from '../../../tests/support/hostPictures.ts';
import { applyMask } from './mask.ts';
import { encodePng } from './png.ts';
import { decodePicture, readPicture } from './read.ts';
import { toImage, withVips } from './vips.ts';

const flag = paint(48, 32, (x) => (x < 24 ? [200, 90, 70, 255] : [70, 110, 160, 255]));
const saved = (save) => withVips((vips) => save(toImage(vips, flag).extractBand(0, { n: 3 })));
const decoded = async (bitmap) => decodePicture(await encodePng(bitmap));

test('PNG keeps every pixel', async () => {
  expect((await decoded(badge())).bitmap).toEqual(badge());
});

test.each([
  ['16-bit PNG', (image) => image.colourspace('rgb16').pngsaveBuffer({ bitdepth: 16 })],
  ['palette PNG', (image) => image.pngsaveBuffer({ palette: true })],
  ['PNG in Display P3', (image) => image.iccTransform('p3', { input_profile: 'srgb' }).pngsaveBuffer()],
  ['CMYK JPEG', (image) => image.iccTransform('cmyk', { input_profile: 'srgb' }).jpegsaveBuffer({ Q: 98 })],
  ['WebP', (image) => image.webpsaveBuffer({ lossless: true })],
  ['GIF', (image) => image.gifsaveBuffer()],
  ['interlaced PNG', (image) => image.pngsaveBuffer({ interlace: true })],
  ['progressive JPEG', (image) => image.jpegsaveBuffer({ interlace: true, Q: 98 })],
  ['TIFF', (image) => image.tiffsaveBuffer()],
  ['16-bit TIFF', (image) => image.colourspace('rgb16').tiffsaveBuffer()],
  ['CMYK TIFF', (image) => image.iccTransform('cmyk', { input_profile: 'srgb' }).tiffsaveBuffer()],
])('%s arrives as sRGB, also when it is scaled down', async (_name, save) => {
  const file = await saved(save);
  const { bitmap, warnings } = await decodePicture(file);
  const half = (await decodePicture(file, (size) => fitArt(size, 0, { scale: 0.5 }))).bitmap;
  expect(psnr(half, resample(flag, { width: 24, height: 16 }))).toBeGreaterThan(30);
  expect(psnr(bitmap, flag)).toBeGreaterThan(30);
  expect(warnings).toEqual([]);
});

test('EXIF orientation is applied once', async () => {
  const jpeg = await saved((image) => {
    const sideways = image.rot270().copy();
    sideways.setInt('orientation', 6);
    return sideways.jpegsaveBuffer({ Q: 98 });
  });
  const { bitmap } = await decodePicture(jpeg);
  expect(psnr(bitmap, flag)).toBeGreaterThan(35);
  expect((await decoded(bitmap)).bitmap).toEqual(bitmap);
  const half = (await decodePicture(jpeg, (size) => fitArt(size, 0, { scale: 0.5 }))).bitmap;
  expect(psnr(half, resample(flag, { width: 24, height: 16 }))).toBeGreaterThan(30);
});

test('a picture past the limit is scaled down with a notice', async () => {
  const { bitmap, warnings } = await decoded(paint(8190, 4, () => [10, 200, 30, 255]));
  expect([bitmap.width, bitmap.height, pixel(bitmap, 2000, 1)]).toEqual([4095, 2, [10, 200, 30, 255]]);
  expect(warnings).toEqual([expect.stringContaining('from 8190×4 to 4095×2')]);
});

test('text and a picture cut short are refused by cause', async () => {
  await expect(decodePicture(new TextEncoder().encode('dear diary'))).rejects.toThrow('not a picture');
  const png = await encodePng(badge());
  await expect(decodePicture(png.slice(0, png.length / 2))).rejects.toThrow('PNG picture is damaged or cut short');
});

test.each([
  ['white on black', [255, 255, 255, 255], [0, 0, 0, 255]],
  ['white on nothing', [255, 255, 255, 255], [255, 255, 255, 0]],
  ['ink on nothing', [0, 0, 0, 255], [0, 0, 0, 0]],
])('a mask of %s keeps what is marked', async (_name, kept, dropped) => {
  const masked = applyMask(await decoded(flag), await decoded(paint(48, 32, (x) => (x < 10 ? kept : dropped))));
  expect(pixel(masked, 9, 0)).toEqual([200, 90, 70, 255]);
  expect(pixel(masked, 10, 0)).toEqual([0, 0, 0, 0]);
});

test('a mask of another size, or an empty one, is refused', async () => {
  const [picture, small, black] = await Promise.all([flag, badge(), paint(48, 32, () => [0, 0, 0, 255])].map(decoded));
  expect(() => applyMask(picture, small)).toThrow('the mask is 65×49, but the picture is 48×32');
  expect(() => applyMask(picture, black)).toThrow('keeps nothing');
});

test('a soft rim is not translucency, and a see-through body is', () => {
  expect([isTranslucentInside(badge()), isTranslucentInside(badge(128))]).toEqual([false, true]);
});

test('public samples: interlaced PNGs equal plain ones, and turned photos agree', async ({ skip }) => {
  if (dataMissing) skip(dataMissing);
  const read = (name: string) => readPicture(dataPath(`formats/${name}`));
  const interlaced = readdirSync(dataPath('formats/pngsuite')).filter((name) => name[3] === 'i');
  expect(interlaced.length).toBeGreaterThan(20);
  for (const name of interlaced) {
    expect(await read(`pngsuite/${name}`), name).toEqual(await read(`pngsuite/${name.slice(0, 3)}n${name.slice(4)}`));
  }
  // Each photo has its own number written on it.
  expect(psnr(await read('exif/Landscape_1.jpg'), await read('exif/Landscape_6.jpg'))).toBeGreaterThan(24);
});
