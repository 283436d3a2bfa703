import { expect, test } from 'vitest';
import { paint } from '../../../tests/support/hostPictures.ts';
import { readPlainPng } from './plainPng.ts';
import { encodePng } from './png.ts';
import { toImage, withVips } from './vips.ts';

const picture = paint(67, 45, (x, y) => [(x * y * 37) % 256, (5 * x + y) % 256, (x ^ y) * 2, (x * x + 9 * y) % 256]);

test('it reads what projects are saved with', async () => {
  expect(readPlainPng(await encodePng(picture))).toEqual(picture);
});

test.each(['none', 'sub', 'up', 'avg', 'paeth'])('it undoes the filter "%s"', async (filter) => {
  const file = await withVips((vips) => toImage(vips, picture).pngsaveBuffer({ keep: 'none', filter }));
  expect(readPlainPng(file)).toEqual(picture);
});

test.each([{ interlace: true }, { bitdepth: 16 }, { profile: 'p3' }])('it leaves %o to libvips', async (options) => {
  const file = await withVips((vips) => toImage(vips, picture).pngsaveBuffer({ keep: 'none', ...options }));
  expect(readPlainPng(file)).toBeNull();
});

test('it leaves a file that is cut short to libvips', async () => {
  expect(readPlainPng((await encodePng(picture)).subarray(0, -40))).toBeNull();
});
