import { expect, test } from 'vitest';
import { paint, pixel } from '../../../tests/support/hostPictures.ts';
import { removeBackground } from './removeBackground.ts';

const grain = (x: number, y: number) => ((Math.imul(x * 131 + y * 7919, 0x9e3779b1) >>> 16) % 7) - 3;

test('a line drawing is lifted off unevenly lit paper, with the paper inside it and despite a gap', () => {
  const photo = paint(200, 160, (x, y) => {
    const light = 130 + 0.45 * x + 0.002 * (y - 60) ** 2 + grain(x, y);
    const onRing = Math.abs(Math.hypot(x - 100, y - 80) - 50) < 2 && !(x > 140 && Math.abs(y - 80) < 2);
    const onSpeck = Math.hypot(x - 20, y - 20) < 3;
    return onRing || onSpeck ? [40, 30, 120, 255] : [light, light - 4, light - 10, 255];
  });
  const cleared = removeBackground(photo, 'it');
  for (let y = 0; y < 160; y += 2) {
    for (let x = 0; x < 200; x += 2) {
      const away = Math.hypot(x - 100, y - 80);
      if (away > 54 || away < 45) expect(pixel(cleared, x, y)[3], `${x}, ${y}`).toBe(away < 45 ? 255 : 0);
    }
  }
});

test('paper goes from behind a strait between painted parts, as narrow as a gap in a line', () => {
  const horseshoe = paint(400, 200, (x, y) => {
    const isPainted = Math.abs(Math.hypot(x - 200, y - 100) - 70) < 15 && !(x > 200 && Math.abs(y - 100) < 5);
    return isPainted ? [200, 80, 40, 255] : [250, 250, 245, 255];
  });
  const cleared = removeBackground(horseshoe, 'it');
  expect([130, 160, 200, 270].map((x) => pixel(cleared, x, 100)[3])).toEqual([255, 0, 0, 0]);
});

test('no paper stays in the tip of a crevice', () => {
  const isPaper = (x, y) => Math.hypot(x - 60, y - 60) > 45 || Math.abs(y - 60) < 0.35 * (x - 60);
  const cleared = removeBackground(
    paint(120, 120, (x, y) => (isPaper(x, y) ? [250, 250, 245, 255] : [60, 40, 50, 255])),
    'it',
  );
  for (let x = 61; x < 80; x++) expect(pixel(cleared, x, 60)[3], `${x}`).toBe(0);
});

test('a soft rim keeps the figure’s colour and none of the paper’s', () => {
  const disc = paint(64, 64, (x, y) => {
    const paper = Math.round(255 * Math.min(1, Math.max(0, Math.hypot(x - 32, y - 32) - 19.5)));
    return [paper, paper, 255, 255];
  });
  const { data } = removeBackground(disc, 'it');
  const reds = data.filter((_, at) => at % 4 === 0 && data[at + 3] > 30);
  expect(Math.max(...reds)).toBeLessThan(40);
  expect(data.some((alpha, at) => at % 4 === 3 && alpha > 60 && alpha < 200)).toBe(true);
});

test.each([
  ['a busy picture', (x, y) => [(x * 37) % 256, (y * 91) % 256, (x * y) % 256, 255], 'no plain background'],
  ['a figure on nothing', (x, y) => [9, 9, 9, Math.hypot(x - 20, y - 20) < 9 ? 255 : 0], 'no plain background'],
  ['blank paper', () => [250, 250, 250, 255], 'is all background'],
])('%s is refused', (_name, color, cause) => {
  expect(() => removeBackground(paint(40, 40, color), 'it')).toThrow(cause);
});
