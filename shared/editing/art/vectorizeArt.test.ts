import { expect, test } from 'vitest';
import { pixel } from '../../../tests/support/hostPictures.ts';
import { decodeSts } from '../../codecs/sts/decode.ts';
import { encodeSts } from '../../codecs/sts/encode.ts';
import { bundleFromPicture } from '../../document/create.ts';
import { renderFrame } from '../../render/renderFrame.ts';
import { vectorizeArt } from './vectorizeArt.ts';

test('a large sheet of one colour becomes an outline and one area point', () => {
  const sheet = { width: 2000, height: 900, data: new Uint8Array(new Uint32Array(2000 * 900).fill(0xff2060c0).buffer) };
  const { project, pictures } = bundleFromPicture('Sheet', sheet, 4);
  const [scene] = project.scenes;
  const actor = Object.assign(scene.actors[0], { width: 3000 });
  actor.layers = vectorizeArt(actor, pictures);
  expect(actor.layers[0].texture).toMatchObject({ level: 4, lines: { length: 1 }, areaPoints: { length: 1 } });

  const { bytes, warnings } = encodeSts({ ...project, scenes: [{ ...scene, width: 3000 }] });
  const frame = renderFrame(decodeSts(bytes).scenes[0], 0, {}, { scale: 0.05 });
  const color = [...[0xc0, 0x60, 0x20].map((value) => expect.closeTo(value, -1)), 255];
  expect([pixel(frame, 0, 0), pixel(frame, 25, 22), pixel(frame, 99, 44)]).toEqual([color, color, color]);
  expect([pixel(frame, 100, 20)[3], warnings]).toEqual([0, []]);
});
