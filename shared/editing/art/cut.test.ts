import { expect, test } from 'vitest';
import { badge, paint, pixel } from '../../../tests/support/hostPictures.ts';
import { bundleFromPicture } from '../../document/create.ts';
import { renderFrame } from '../../render/renderFrame.ts';
import { cutLayer, splitSheet } from './cut.ts';

const polygon = (...points: number[][]) => points.map(([x, y]) => ({ x, y }));
const rightSide = polygon([40.3, -5], [90, -5], [90, 60], [35.6, 60]);

function cutBadge(outline, alpha = 255, filling = 'none') {
  const { project, pictures } = bundleFromPicture('Badge', badge(alpha), 2);
  const [scene] = project.scenes;
  const [actor] = scene.actors;
  const cut = cutLayer(actor.layers[0], outline, filling, pictures);
  const draw = (layers, scale = 1) =>
    renderFrame({ ...scene, actors: [{ ...actor, layers }] }, 0, { ...pictures, ...cut.pictures }, { scale });
  return { ...cut, draw, original: actor.layers[0] };
}

test.each([255, 140])('at alpha %i, the two parts add up to the picture', (alpha) => {
  const { layers, draw, original } = cutBadge(rightSide, alpha);
  const [before, after] = [draw([original]).data, draw(layers).data];
  expect(Math.max(...before.map((value, at) => (at % 4 === 3 ? Math.abs(value - after[at]) : 0)))).toBeLessThan(6);
  expect(pixel(draw(layers), 38, 24).slice(0, 3)).toEqual([30, 80, 200]);
});

test('no hairline shows when the parts are resampled', () => {
  const { layers, draw } = cutBadge(rightSide);
  const frame = draw(layers, 2.3);
  for (let x = 70; x < 105; x++) expect(pixel(frame, x, 55)[3]).toBe(255);
});

test('the remainder keeps the id and reaches two pixels under the piece; both are cropped', () => {
  const { layers, pictures, original } = cutBadge(polygon([40, 0], [65, 0], [65, 49], [40, 49]));
  const [remainder, piece] = layers;
  expect(remainder).toMatchObject({ id: original.id, texture: null, source: { x: 12, y: 4, width: 30, height: 41 } });
  expect(piece.source).toMatchObject({ x: 40, width: 13 });
  expect(piece.id).not.toBe(original.id);
  expect(Object.keys(pictures).sort()).toEqual([remainder.source.picture, piece.source.picture].sort());
});

test('an outline that runs twice round lifts the same piece', () => {
  const [once, twice] = [rightSide, [...rightSide, ...rightSide]].map((outline) => cutBadge(outline).layers[1]);
  expect(twice.source).toEqual(once.source);
});

test('an outline that holds all or nothing is refused', () => {
  expect(() => cutBadge(polygon([0, 0], [5, 0], [0, 5]))).toThrow('holds nothing of layer "Badge"');
  expect(() => cutBadge(polygon([-99, -9], [299, -9], [30, 299]))).toThrow('holds all of layer "Badge"');
});

const [red, blue] = [
  [220, 50, 40, 255],
  [40, 90, 220, 255],
];
const box = (left, top, right, bottom) => polygon([left, top], [right, top], [right, bottom], [left, bottom]);
const at = (sheet, x, y) => (x - sheet.x < sheet.width ? pixel(sheet, x - sheet.x, y - sheet.y) : [0, 0, 0, 0]);

/** A red body up to x = 60, with a blue arm that starts over it at x = 30. */
const figure = {
  x: 0,
  y: 0,
  ...paint(120, 80, (x, y) => (x >= 30 && Math.abs(y - 40) < 8 ? blue : x < 60 ? red : [0, 0, 0, 0])),
};

test('filling in continues the body under an arm, and ends near the body’s edge', () => {
  const { remainder } = splitSheet(figure, box(29, 32, 130, 49), 'rounded');
  expect([at(remainder, 35, 40), at(remainder, 50, 40), at(remainder, 58, 40)]).toEqual([red, red, red]);
  expect(remainder.width).toBeLessThan(70);
  expect(at(splitSheet(figure, box(29, 32, 130, 49), 'none').remainder, 50, 40)[3]).toBe(0);
});

test('a limb leaves a stump that is longest in its middle', () => {
  const { remainder } = splitSheet(figure, box(90, 0, 130, 80), 'rounded');
  expect([at(remainder, 93, 40), at(remainder, 93, 33)[3]]).toEqual([blue, 0]);
});

test('a backdrop is filled to its border, in the shading around', () => {
  const sky = { x: 0, y: 0, ...paint(90, 60, (x, y) => (x > 40 && x < 50 && y > 30 ? red : [0, 0, 2 * x, 255])) };
  const { remainder } = splitSheet(sky, box(39, 29, 52, 70), 'full');
  expect(at(remainder, 45, 59)).toEqual([0, 0, expect.closeTo(90, -1), 255]);
});

test('filling in leaves the picture at rest as it was', () => {
  const { layers, draw, original } = cutBadge(polygon([25, 15], [45, 18], [70, 40], [30, 30]), 255, 'rounded');
  const [before, after] = [draw([original]).data, draw(layers).data];
  expect(
    Math.max(...before.map((value, index) => (before[index | 3] < 255 ? 0 : Math.abs(value - after[index])))),
  ).toBeLessThan(3);
});
