import { readFile } from 'node:fs/promises';
import { expect, test } from 'vitest';
import { encodeBundle } from '../../electron/backend/encode.ts';
import { loadBundle } from '../../electron/backend/load.ts';
import { readProject } from '../../electron/backend/projectFile.ts';
import { psnr } from '../../shared/image/psnr.ts';
import { renderFrame } from '../../shared/render/renderFrame.ts';

const draw = ({ project, pictures }, frame) =>
  renderFrame(project.scenes[0], (frame + 60) % project.scenes[0].frameCount, pictures, { scale: 0.5 });

test('the flag packs whole, waves, and loops without a jump', async () => {
  const flag = await readProject(await readFile(new URL('../../resources/samples/Waving flag.sinew', import.meta.url)));
  const { bytes, warnings } = await encodeBundle(flag, { format: 'meshpack', texture: 'webp' }, () => {});
  expect(warnings).toEqual([]);
  const packed = await loadBundle({ name: 'flag.meshpack', bytes }, { warn: () => {} });
  const [last, first, later] = [-1, 0, 3].map((frame) => draw(packed, frame));
  expect(psnr(later, draw(flag, 3))).toBeGreaterThan(33);
  expect(psnr(first, later)).toBeLessThan(30);
  expect(psnr(last, first)).toBeGreaterThan(psnr(first, later));
});
