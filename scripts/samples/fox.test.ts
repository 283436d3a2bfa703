import { readFile } from 'node:fs/promises';
import { expect, test } from 'vitest';
import { readProject } from '../../electron/backend/projectFile.ts';
import { decodeSts } from '../../shared/codecs/sts/decode.ts';
import { encodeSts } from '../../shared/codecs/sts/encode.ts';
import { psnr } from '../../shared/image/psnr.ts';
import { renderFrame } from '../../shared/render/renderFrame.ts';

test('the sample exports whole, moves from its first frame and loops without a jump', async () => {
  const { project } = await readProject(await readFile(new URL('../../resources/samples/Fox.sinew', import.meta.url)));
  const { bytes, warnings } = encodeSts(project);
  expect(warnings).toEqual([]);
  const [scene] = decodeSts(bytes).scenes;
  const [last, first, second, later] = [scene.frameCount - 1, 0, 1, 4].map((frame) =>
    renderFrame(scene, frame, {}, { scale: 0.25 }),
  );
  expect(psnr(first, second)).toBeLessThan(40);
  expect(psnr(last, first)).toBeGreaterThan(psnr(first, later));
});
