import { describe, expect, test } from 'vitest';
import { drawing, pixelAt, synthesized } from '../../../tests/support/drawings.ts';
import { decodeSts } from '../../codecs/sts/decode.ts';
import { encodeSts } from '../../codecs/sts/encode.ts';
import { bundleFromPicture } from '../../document/create.ts';
import { fitToBytes } from '../../editing/art/byteBudget.ts';
import { vectorizeActor } from '../../editing/art/vectorizeActor.ts';
import { psnr } from '../../image/psnr.ts';
import { renderFrame } from '../../render/renderFrame.ts';
import { restPlacement } from '../placement.ts';
import { isOutline } from '../primitives.ts';
import { levels } from '../quantizers.ts';
import { profitableStretches } from './stretches.ts';

const within = (x, y, centerX, centerY, radius) => Math.hypot(x - centerX, y - centerY) < radius;
const [RED, GREEN, BLUE] = [
  [220, 40, 30],
  [40, 170, 60],
  [30, 50, 200],
];

/** A disc with a hole, whose three colours meet at a junction. */
const badge = drawing(96, 96, (x, y) => {
  if (!within(x, y, 48, 48, 42) || within(x, y, 48, 24, 8)) return null;
  return y < 50 + 0.1 * x ? RED : x < 45 ? GREEN : BLUE;
});

/** Waves of colour with a sharp-edged disc and some spots, as rich as a small photograph. */
const scenery = drawing(112, 80, (x, y) => {
  const wave = 50 * Math.sin(x / 5 + 2 * Math.sin(y / 7)) * Math.cos(y / 4 + x / 19);
  const spot = Math.sin(x * 0.9) * Math.sin(y * 0.8 + x * 0.1) > 0.8 && x > 70 ? 60 : 0;
  return within(x, y, 40, 40, 22) ? [190 + wave, 90, 60] : [70 + spot, 120 + wave, 130 + spot + wave];
});

function vectorized(picture, quality = 2) {
  const { project, pictures } = bundleFromPicture('picture', picture, quality);
  const actor = vectorizeActor(project.scenes[0].actors[0], pictures);
  const { bytes, warnings } = encodeSts({ ...project, scenes: [{ ...project.scenes[0], actors: [actor] }] });
  return { texture: actor.layers[0].texture, bytes, warnings, decoded: renderFrame(decodeSts(bytes).scenes[0], 0, {}) };
}

const farthest = (a, b) => Math.max(...b.map((value, channel) => Math.abs(value - a[channel])));

describe('flat art', () => {
  const { texture, bytes, decoded } = vectorized(badge);

  test('takes few bytes for a close likeness, and the same bytes every time', () => {
    expect(psnr(badge, decoded)).toBeGreaterThan(35);
    expect(bytes.length).toBeLessThan(300);
    expect(vectorized(badge).bytes).toEqual(bytes);
  });

  test('has its hole, and no dark fringe', () => {
    expect(pixelAt(decoded, 48, 24)[3]).toBe(0);
    const rim = Array.from({ length: 96 * 45 }, (_, pixel) => pixelAt(decoded, pixel % 96, pixel / 96)).filter(
      ([, , , alpha]) => alpha > 0 && alpha < 255,
    );
    expect(rim.length).toBeGreaterThan(100);
    for (const color of rim) expect(farthest(color, RED)).toBeLessThan(12);
  });

  test('leaks nothing at its junction, wherever it moves', () => {
    for (let step = 0; step < 12; step++) {
      const shift = { x: step * 0.37, y: step * 0.21 };
      const moved = synthesized(texture, restPlacement(1, shift));
      for (const [x, y, color] of [
        [45, 50, RED],
        [41, 59, GREEN],
        [49, 59, BLUE],
        [10, 56, GREEN],
        [85, 54, RED],
      ]) {
        expect(farthest(pixelAt(moved, x + shift.x, y + shift.y), color)).toBeLessThan(16);
      }
    }
  });
});

describe('kinds of primitive', () => {
  const onCurve = (x, y) => Math.abs(y - 24 - 6 * Math.sin(x / 20)) < 1;
  const kinds = (picture) => new Set(vectorized(picture).texture.lines.map(({ kind }) => kind));

  test('a thin stroke on an even ground is a stripe', () => {
    expect(kinds(drawing(96, 48, (x, y) => (onCurve(x, y) ? [20, 20, 20] : [200, 190, 170])))).toEqual(
      new Set(['stripe']),
    );
  });

  test('a thin stroke between two colours is a ridge', () => {
    const picture = drawing(96, 48, (x, y) =>
      onCurve(x, y) ? [20, 20, 20] : y < 24 + 6 * Math.sin(x / 20) ? [230, 190, 120] : [150, 200, 230],
    );
    expect(kinds(picture)).toEqual(new Set(['ridge']));
  });

  test('a small soft spot is a patch', () => {
    const picture = drawing(48, 48, (x, y) =>
      Array(3).fill(100 + 80 * Math.max(0, 1 - ((x - 20) / 2.5) ** 2 - ((y - 30) / 2) ** 2)),
    );
    expect(vectorized(picture, 2).texture.patches).toMatchObject([{ x: 20, y: 30 }]);
  });

  test('a blurred edge is wider than a sharp one', () => {
    const [sharp, blurred] = [0.2, 1].map((softness) =>
      vectorized(drawing(48, 48, (x) => Array(3).fill(30 + 200 / (1 + Math.exp((24 - x) / softness))))),
    );
    expect(sharp.texture.lines[0].profiles[0].width).toBeLessThanOrEqual(1.5);
    expect(blurred.texture.lines[0].profiles[0].width).toBeGreaterThanOrEqual(3);
  });
});

test('each quality is finer than the one before, and coding loses nothing', () => {
  const results = levels.map((level) => vectorized(scenery, level));
  for (const [level, { texture, decoded, warnings }] of results.entries()) {
    expect(warnings).toEqual([]);
    expect(texture.lines.some(isOutline)).toBe(false);
    expect(psnr(synthesized(texture), decoded)).toBeGreaterThan(60);
    if (level > 0) expect(psnr(scenery, decoded)).toBeGreaterThan(psnr(scenery, results[level - 1].decoded));
  }
});

test.each([
  [1, 1],
  [2, 3],
  [300, 1],
  [3, 200],
])('a picture of %i×%i keeps its colour', (width, height) => {
  const { decoded } = vectorized(drawing(width, height, () => GREEN));
  expect(farthest(pixelAt(decoded, width - 1, height - 1), [...GREEN, 255])).toBeLessThan(12);
});

test('a transparent picture stays transparent', () => {
  expect(vectorized(drawing(20, 20, () => null)).decoded.data.every((value) => value === 0)).toBe(true);
});

describe('a byte budget', () => {
  const bundle = bundleFromPicture('picture', scenery, 2);

  test.each([400, 1200])('of %i is all but used up, and never passed', (budget) => {
    const { length } = encodeSts(fitToBytes(bundle, budget)).bytes;
    expect(length).toBeLessThanOrEqual(budget);
    expect(length).toBeGreaterThan(0.94 * budget);
  });

  test('that nothing can meet is refused, with the least size', () => {
    expect(() => fitToBytes(bundle, 30)).toThrow(/cannot be made to fit in 30 bytes: the least is \d+/);
  });
});

test('stretches are kept where they earn more than starting one costs', () => {
  expect(profitableStretches([5, -1, 5, -9, 2, -9, 8], 3)).toEqual([
    [0, 3],
    [6, 7],
  ]);
});
