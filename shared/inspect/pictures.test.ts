import { expect, test } from 'vitest';
import { specimenProject, specimenSts } from '../../tests/support/specimens.ts';
import { FieldLog } from '../bits/fieldLog.ts';
import { salvageSts } from '../codecs/sts/decode.ts';
import type { Bitmap } from '../image/bitmap.ts';
import { renderFrame } from '../render/renderFrame.ts';
import { compareFrame, differenceOf } from './compare.ts';
import { sectionOf } from './crossSection.ts';
import { heatOf } from './heatMap.ts';
import { inspectionOf } from './inspection.ts';
import { Moment } from './moment.ts';
import { renderStage, weightInks } from './stages.ts';

const [scene] = specimenProject().scenes;
const { texture } = scene.actors[0].layers[0];
const at = ({ data, width }: Bitmap, x: number, y: number) => [...data.subarray(4 * (y * width + x)).subarray(0, 3)];

test('each stage shows its own part of the picture', () => {
  const whole = renderFrame(scene, 0, {});
  const [background, lines, patches, weights] = (['background', 'lines', 'patches', 'weights'] as const).map((stage) =>
    renderStage(stage, scene, 0, 1),
  );
  expect(at(background, 80, 10)).toEqual(at(whole, 80, 10));
  expect(at(background, 72, 48)).toEqual(at(whole, 80, 10));
  expect([at(lines, 20, 16), at(lines, 72, 48)]).toEqual([at(whole, 20, 16), weightInks.background]);
  expect([at(patches, 20, 16), at(patches, 72, 48)]).toEqual([weightInks.background, at(whole, 72, 48)]);
  expect([at(weights, 20, 16), at(weights, 72, 48)]).toEqual([weightInks.lines, weightInks.patches]);
});

test('a cross-section is what the synthesizer draws across the line', () => {
  const whole = renderFrame(scene, 0, {});
  const { samples } = sectionOf(texture, texture.lines[1], 0);
  for (const y of [12, 14, 15, 16, 17, 19]) {
    const nearest = samples.toSorted((a, b) => Math.abs(a.u - (y - 15.5)) - Math.abs(b.u - (y - 15.5)))[0];
    expect(Math.abs(nearest.color[0] - at(whole, 22, y)[1])).toBeLessThan(10);
  }
  const step = sectionOf(texture, texture.lines[0], 1).samples;
  expect(step[0].color[0]).toBeGreaterThan(step.at(-1).color[0] + 100);
});

test('the heat map holds the bits of all primitives, most densely where the lines and the patch are', () => {
  const [bytes, log] = [specimenSts(), new FieldLog()];
  const { project, error } = salvageSts(bytes, log);
  const stream = inspectionOf('sts', bytes, log, { decoded: { project, pictures: {} }, error });
  const { byPrimitive } = stream.spending;
  const { bits, columns, cell } = heatOf(stream, byPrimitive, 0, new Moment(project.scenes[0], 0));
  expect(bits.reduce((sum, amount) => sum + amount)).toBeCloseTo(
    byPrimitive.reduce((sum, amount) => sum + amount),
    1,
  );
  const heatAt = (x: number, y: number) => bits[Math.floor(y / cell) * columns + Math.floor(x / cell)];
  for (const [x, y] of [
    [48, 20],
    [20, 16],
    [72, 48],
  ])
    expect(heatAt(x, y)).toBeGreaterThan(3 * heatAt(88, 24));
});

test('a comparison finds what differs, and refuses frames of another shape', () => {
  const own = { scene, pictures: {} };
  expect(compareFrame(own, own, 0)).toMatchObject({ psnr: Infinity, ssim: 1 });
  const [bare] = specimenProject().scenes;
  bare.actors[0].layers[0].texture.patches = [];
  const { own: first, other, psnr, ssim } = compareFrame(own, { scene: bare, pictures: {} }, 0);
  expect([psnr < 30, ssim < 0.99]).toEqual([true, true]);
  const difference = differenceOf(first, other, 4);
  expect([at(difference, 72, 48), at(difference, 20, 16)]).toEqual([
    [255, 255, 255],
    [0, 0, 0],
  ]);
  expect(() => compareFrame(own, { scene: { ...scene, height: 96 }, pictures: {} }, 0)).toThrow('96 × 96');
});
