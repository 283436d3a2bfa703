import { expect, test } from 'vitest';
import { paint } from '../../tests/support/hostPictures.ts';
import { ssim } from './ssim.ts';

const greys = (width: number, height: number, level: (x: number, y: number) => number) =>
  paint(width, height, (x, y) => [level(x, y), level(x, y), level(x, y), 255]);

test('of two flat pictures it is the term for luminance, even where no whole window fits', () => {
  const expected = (2 * 100 * 150 + 6.5025) / (100 ** 2 + 150 ** 2 + 6.5025);
  for (const side of [1, 4, 20])
    expect(
      ssim(
        greys(side, 30, () => 100),
        greys(side, 30, () => 150),
      ),
    ).toBeCloseTo(expected, 9);
});

test('of a chequerboard and its negative it is the term for structure', () => {
  const board = (sign: number) => greys(24, 16, (x, y) => 128 + sign * ((x + y) % 2 ? 40 : -40));
  expect(ssim(board(1), board(-1))).toBeCloseTo((-2 * 1600 + 58.5225) / (2 * 1600 + 58.5225), 4);
});
