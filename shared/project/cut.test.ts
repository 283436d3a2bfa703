import { expect, test } from 'vitest';
import { badge, pixel } from '../../tests/support/hostPictures.ts';
import { renderFrame } from '../rig/renderFrame.ts';
import { bundleFromPicture } from './create.ts';
import { cutLayer } from './cut.ts';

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
