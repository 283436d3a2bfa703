import fc from 'fast-check';
import { expect, test } from 'vitest';
import { paint, pixel } from '../../../../tests/support/hostPictures.ts';
import { decodeSts } from '../../../codecs/sts/decode.ts';
import { encodeSts } from '../../../codecs/sts/encode.ts';
import { bundleFromPicture } from '../../../document/create.ts';
import { psnr } from '../../../image/psnr.ts';
import { renderFrame } from '../../../render/renderFrame.ts';
import { fromRgb } from '../../../texture/color.ts';
import { isOutline } from '../../../texture/primitives.ts';
import { splittingsOf } from '../../../texture/vectorize/splittings.ts';
import { mapActors } from '../pending.ts';
import { vectorizeActor } from '../vectorizeActor.ts';
import { drawAreaPoints, drawLine, drawPatch } from './draw.ts';
import { bendSegment, moveLinePoint, movePrimitives } from './move.ts';
import { endsOf, placeKey, primitivesOf } from './primitive.ts';
import { removePrimitives } from './remove.ts';
import { recolor, resize } from './restyle.ts';

const at = (x: number, y: number) => ({ x, y });
const nib = { color: fromRgb([20, 200, 20]), width: 3 };

/** A grey disc round (32, 32) with a hole at (44, 32), and an island at (80, 32). */
const picture = paint(96, 64, (x, y) => {
  const inside = (Math.hypot(x - 32, y - 32) < 28 && Math.hypot(x - 44, y - 32) > 7) || Math.hypot(x - 80, y - 32) < 9;
  return [150, 150, 150, inside ? 255 : 0];
});
const bundle = bundleFromPicture('Disc', picture, 3);
const plain = vectorizeActor(bundle.project.scenes[0].actors[0], bundle.pictures).layers[0].texture;

/** With a ridge that splits into two edges at (20, 32). */
const forked = (() => {
  const ends = [
    ['ridge', at(8, 32)],
    ['edge', at(30, 20)],
    ['edge', at(30, 44)],
  ] as const;
  const drawn = ends.reduce((texture, [kind, end]) => drawLine(texture, kind, [at(20, 32), end], nib).texture, plain);
  return { ...drawn, splittings: splittingsOf(drawn.lines) };
})();

const projectWith = (texture) =>
  mapActors(bundle.project, (actor) => ({ ...actor, layers: [{ ...actor.layers[0], texture }] }));
const render = (project) => renderFrame(project.scenes[0], 0, {});
const exported = (texture) => render(decodeSts(encodeSts(projectWith(texture)).bytes));
const isGreen = ([red, green]: number[]) => green > red + 60;
const outlineNear = (texture, x: number) =>
  texture.lines.find(
    (line) => isOutline(line) && line.points.some((point) => Math.abs(point.x - x) < 12 && Math.abs(point.y - 32) < 12),
  );

test.each([
  ['ridge', () => drawLine(plain, 'ridge', [at(20, 15), at(20, 50)], nib)],
  ['stripe', () => drawLine(plain, 'stripe', [at(20, 15), at(20, 50)], nib)],
  ['edge', () => drawLine(plain, 'edge', [at(24, 15), at(24, 50)], nib)],
  ['patch', () => drawPatch(plain, at(20, 32), at(20, 40), nib)],
  ['row of area points', () => drawAreaPoints(plain, [at(12, 32), at(28, 32)], nib.color)],
])('a %s that is drawn shows after export', (_kind, draw) => {
  const frame = exported(draw().texture);
  expect([isGreen(pixel(frame, 20, 32)), isGreen(pixel(frame, 80, 32))]).toEqual([true, false]);
});

test('a curved stroke becomes a few arcs', () => {
  const path = Array.from({ length: 40 }, (_, step) =>
    at(32 + 20 * Math.cos(step / 12), 32 + 20 * Math.sin(step / 12)),
  );
  const [line] = drawLine(plain, 'stripe', path, nib).chosen;
  expect(line.heights.length).toBeLessThan(5);
  expect(line.heights.every((height) => Math.abs(height) > 0.5)).toBe(true);
});

test('an outline is deleted as a loop, with the holes in it; the last one stays', () => {
  const alphas = (texture) => [15, 44, 80].map((x) => pixel(render(projectWith(texture)), x, 32)[3]);
  const island = outlineNear(plain, 84);
  const rim = plain.lines.find(
    (line) => isOutline(line) && line.points.some(({ x, y }) => Math.hypot(x - 32, y - 32) > 25 && x < 64),
  );
  expect(alphas(removePrimitives(plain, [island]))).toEqual([255, 0, 0]);
  expect(alphas(removePrimitives(plain, [rim]))).toEqual([0, 0, 255]);
  expect(removePrimitives(plain, [island, rim])).toBe(plain);
});

test('a splitting follows its ridge, loses a deleted branch, and goes with the ridge', () => {
  const [ridge, edge] = forked.lines.slice(-3);
  const moved = movePrimitives(forked, [ridge], at(2, 1)).texture;
  expect(moved.lines.slice(-3).map(({ points }) => points[0])).toEqual(Array(3).fill(at(22, 33)));
  const branches = [{ kind: 'absent' }, { kind: 'edge', line: forked.lines.length - 2, end: 'start' }];
  expect(removePrimitives(forked, [edge]).splittings).toMatchObject([{ branches }]);
  expect(removePrimitives(forked, [ridge]).splittings).toEqual([]);
});

test('after any run of edits outlines are closed, splittings are whole, and the export shows the same', () => {
  const pick = (items, index) => items[index % items.length];
  const some = (texture, { a, b }) => [...new Set([pick(primitivesOf(texture), a), pick(texture.lines, b)])];
  const edits = [
    (texture, choice) =>
      movePrimitives(texture, some(texture, choice), at(choice.from.x / 9 - 5, choice.from.y / 6 - 5)).texture,
    (texture, { a, b, to }) =>
      moveLinePoint(texture, pick(texture.lines, a), b % pick(texture.lines, a).points.length, to).texture,
    (texture, { a, to }) => bendSegment(texture, pick(texture.lines, a), 0, to).texture,
    (texture, choice) => removePrimitives(texture, some(texture, choice)),
    (texture, choice) =>
      recolor(
        texture,
        some(texture, choice),
        pick(['own', 'left', 'right'], choice.a),
        fromRgb([choice.b * 5, 90, 200]),
      ).texture,
    (texture, choice) => resize(texture, some(texture, choice), choice.a / 5).texture,
    (texture, { a, from, to }) => drawLine(texture, pick(['edge', 'ridge', 'stripe'], a), [from, to], nib).texture,
    (texture, { from, to }) => drawPatch(texture, from, to, nib).texture,
    (texture, { from, to }) => drawAreaPoints(texture, [from, to], nib.color).texture,
  ];
  const point = fc.record({ x: fc.integer({ min: -9, max: 105 }), y: fc.integer({ min: -9, max: 73 }) });
  const step = fc.record({ edit: fc.nat(edits.length - 1), a: fc.nat(50), b: fc.nat(50), from: point, to: point });
  const property = fc.property(fc.array(step, { maxLength: 12, size: 'max' }), (steps) => {
    const texture = steps.reduce((now, { edit, ...choice }) => edits[edit](now, choice), forked);
    const courses = texture.lines
      .filter(isOutline)
      .map((line) => (line.contour === 'outsideLeft' ? endsOf(line) : endsOf(line).reverse()));
    const [starts, ends] = [0, 1].map((end) => courses.map((course) => placeKey(course[end])).sort());
    expect(starts).toEqual(ends);
    expect(starts).not.toEqual([]);

    const { bytes, warnings } = encodeSts(projectWith(texture));
    const decoded = decodeSts(bytes);
    const counts = (each) => [each.lines, each.splittings, each.patches, each.areaPoints].map(({ length }) => length);
    expect([warnings, counts(decoded.scenes[0].actors[0].layers[0].texture)]).toEqual([[], counts(texture)]);
    expect(psnr(render(decoded), render(projectWith(texture)))).toBeGreaterThan(36);
  });
  fc.assert(property, { seed: 5, numRuns: 20 });
});
