import { describe, expect, test } from 'vitest';
import { pixelAt, synthesized } from '../../../tests/support/drawings.ts';
import { synthesizePlainly } from '../../../tests/support/plainSynthesizer.ts';
import { createSurface, toBitmap } from '../../image/bitmap.ts';
import { crop } from '../../image/crop.ts';
import { psnr } from '../../image/psnr.ts';
import { restPlacement } from '../placement.ts';
import { synthesize } from './synthesize.ts';

const gray = (y) => [y, 0, 0];
const pointsOf = (pairs) => pairs.map(([x, y]) => ({ x, y }));

function line(kind, pairs, profile, fields = {}) {
  const points = pointsOf(pairs);
  const shape = { points, heights: points.slice(1).map(() => 0), subLayer: 0, subLayerRight: 0, contour: 'none' };
  return { kind, ...shape, profiles: points.map(() => ({ depth: 0, ...profile })), ...fields };
}

const sides = (left, right) => ({ farLeft: left, midLeft: left, midRight: right, farRight: right });
const edge = (pairs, left, right, fields, width = 1) => line('edge', pairs, { width, ...sides(left, right) }, fields);

/** 64 pixels square, with an area point in every cell for which `colorAt` has a colour. */
function texture(colorAt, fields = {}) {
  const cells = Array.from({ length: 64 }, (_, cell) => ({ x: (cell % 8) * 8 + 4, y: (cell >> 3) * 8 + 4 }));
  const areaPoints = cells
    .map((cell) => ({ ...cell, color: colorAt(cell.x, cell.y), subLayer: 0, depth: 0 }))
    .filter(({ color }) => color);
  return {
    width: 64,
    height: 64,
    level: 2,
    areaCell: 8,
    brightnessOrder: 0,
    lines: [],
    splittings: [],
    patches: [],
    areaPoints,
    ...fields,
  };
}

const square = (from, to) => [
  [from, from],
  [to, from],
  [to, to],
  [from, to],
  [from, from],
];
// Walking down, the right-hand side is the left of the screen.
const halves = texture((x) => gray(x < 32 ? 200 : 40), {
  lines: [
    edge(
      [
        [32, 0],
        [32, 64],
      ],
      gray(40),
      gray(200),
    ),
  ],
});
const row = (bitmap, y) => Array.from({ length: bitmap.width }, (_, x) => pixelAt(bitmap, x, y)[0]);

const everything = texture((x, y) => (x > 4 && x < 60 && y > 4 && y < 60 ? [60 + 2 * x, y - 32, 30 - x] : null), {
  lines: [
    edge(square(5, 58), gray(0), [130, 5, -5], { contour: 'outsideLeft', heights: [-3, -2, 0, 1] }),
    edge(
      [
        [8, 24],
        [24, 16],
        [40, 23],
      ],
      [90, -10, 10],
      [150, -5, 0],
      { heights: [2, -1.5] },
      1.5,
    ),
    line(
      'ridge',
      [
        [15, 48],
        [48, 49],
      ],
      { widthLeft: 2, widthRight: 1.5, center: [20, 30, 0], ...sides([110, 15, 0], [140, 20, -5]) },
      { heights: [0.5] },
    ),
    line(
      'stripe',
      [
        [48, 12],
        [50, 38],
      ],
      { width: 1.5, center: [240, 0, -20] },
      { heights: [-2] },
    ),
  ],
  patches: [
    { x: 22, y: 35, radius1: 6, radius2: 3, angle: 30, color: [220, 40, 0], subLayer: 0, depth: 0 },
    { x: 27, y: 36, radius1: 3, radius2: 3, angle: 0, color: [30, 0, 40], subLayer: 0, depth: 0 },
  ],
});

describe('against the plain synthesizer', () => {
  test.each([0, 1])('every kind of primitive, with local brightness of order %i', (brightnessOrder) => {
    const ordered = { ...everything, brightnessOrder };
    expect(psnr(synthesized(ordered), synthesizePlainly(ordered))).toBeGreaterThan(44);
  });

  test('first order follows a ramp right to the border, where zero order flattens', () => {
    const ramp = texture((x) => gray(4 * x));
    expect(row(synthesized(ramp), 30)[2]).toBeGreaterThan(15);
    for (const [x, value] of row(synthesized({ ...ramp, brightnessOrder: 1 }), 30)
      .slice(2, -2)
      .entries()) {
      expect(Math.abs(value - 4 * (x + 2.5))).toBeLessThanOrEqual(1);
    }
  });
});

describe('lines', () => {
  test('an edge has the cross-section of 3.1.3.4.1, and no colour crosses it', () => {
    // NEC(±0.5) is 7/8 and 1/8.
    expect(row(synthesized(halves), 20)).toEqual([...Array(31).fill(200), 180, 60, ...Array(31).fill(40)]);
  });

  test('colour does cross a stripe', () => {
    const stripe = line(
      'stripe',
      [
        [32, 0],
        [32, 64],
      ],
      { width: 1, center: gray(0) },
    );
    const [open, striped] = [[], [stripe]].map((lines) => row(synthesized({ ...halves, lines }), 20));
    expect(striped[29]).toBeLessThan(190);
    expect(striped[29]).toBe(open[29]);
    expect(striped[31]).toBeCloseTo(open[31] / 4, -0.5);
  });

  test('a wide line does not paint across a narrow neighbour', () => {
    const lines = [
      ...halves.lines,
      edge(
        [
          [37, 0],
          [37, 64],
        ],
        gray(40),
        gray(40),
        {},
        8,
      ),
    ];
    expect(row(synthesized({ ...halves, lines }), 20).slice(0, 31)).toEqual(Array(31).fill(200));
  });

  test.each([0.5, 3, 8])('an edge stays within two pixels at scale %d', (scale) => {
    const between = row(synthesized(halves, restPlacement(scale)), 20 * scale).filter(
      (value) => value > 40 && value < 200,
    );
    expect(between).toHaveLength(2);
  });
});

describe('outlines', () => {
  const red = [76, 127, -43];
  const ring = texture(() => null, {
    lines: [
      edge(square(8.25, 56), gray(0), red, { contour: 'outsideLeft' }),
      edge(square(24, 40), red, gray(0), { contour: 'outsideRight' }),
    ],
  });

  test('cover pixels by area, leave holes, and keep the inner colour on the rim', () => {
    const bitmap = synthesized(ring);
    expect([4, 8, 16, 32, 48].map((x) => pixelAt(bitmap, x, 32)[3])).toEqual([0, 191, 255, 0, 255]);
    expect(pixelAt(bitmap, 8, 32).slice(0, 3)).toEqual(pixelAt(bitmap, 16, 32).slice(0, 3));
  });

  test('what lies beyond the reach of every point is filled from its region', () => {
    const bitmap = synthesized({ ...ring, areaCell: 3, lines: [ring.lines[0]] });
    expect(pixelAt(bitmap, 32, 32)).toEqual(pixelAt(bitmap, 10, 32));
  });

  test('a texture without primitives draws nothing', () => {
    expect(synthesized(texture(() => null)).data.every((value) => value === 0)).toBe(true);
  });
});

describe('placements', () => {
  const placed = (move, mirrored = false) => ({
    scale: 1,
    mirrored,
    place: (x, y, _subLayer, _depth, out) => Object.assign(out, move(x, y)),
  });

  test('a mirrored texture is the mirror image', () => {
    const mirror = synthesized(
      everything,
      placed((x, y) => ({ x: 64 - x, y }), true),
    );
    const plain = synthesized(everything);
    for (const y of [16, 35, 48]) {
      for (const [x, value] of row(mirror, y).reverse().entries())
        expect(Math.abs(value - row(plain, y)[x])).toBeLessThanOrEqual(3);
    }
  });

  test('a straight segment follows a warp that is no parabola', () => {
    const sway = (y) => 6 * Math.sin(y / 8);
    const bitmap = synthesized(
      halves,
      placed((x, y) => ({ x: x + sway(y), y })),
    );
    for (let y = 4; y < 60; y++) {
      expect([-3, 3].map((offset) => pixelAt(bitmap, 32 + sway(y + 0.5) + offset, y)[0])).toEqual([200, 40]);
    }
  });

  test('a window looks like that part of the whole', () => {
    const surface = createSurface(40, 40);
    synthesize(everything, restPlacement(3, { x: -66, y: -77 }), surface);
    const whole = crop(synthesized(everything, restPlacement(3)), { x: 66, y: 77, width: 40, height: 40 });
    expect(psnr(toBitmap(surface), whole)).toBeGreaterThan(50);
  });

  test('points thrown to infinity draw nothing and do not hang', () => {
    for (const far of [Number.NaN, 1e12]) {
      const bitmap = synthesized(
        everything,
        placed((x, y) => ({ x: far + x * far, y })),
      );
      expect(bitmap.data.every((value) => value === 0)).toBe(true);
    }
  });
});
