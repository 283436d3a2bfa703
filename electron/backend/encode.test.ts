import { expect, test } from 'vitest';
import { psnr } from '../../shared/image/psnr.ts';
import { renderFrame } from '../../shared/render/renderFrame.ts';
import { slidingBadge } from '../../tests/support/slidingBadge.ts';
import { encodeBundle } from './encode.ts';
import { inspectStream } from './streams.ts';

const bundle = slidingBadge();
const pack = async (texture) => (await encodeBundle(bundle, { format: 'meshpack', texture }, () => {})).bytes;

test.each([
  ['png', 'PNG', 60],
  ['webp', 'WEBP', 30],
  ['synthesized', 'stxr', 24],
  ['mixed', 'stxr', 24],
])('a package with the texture %s carries %s and plays', async (texture, mark, leastPsnr) => {
  const bytes = await pack(texture);
  expect(['PNG', 'WEBP', 'stxr'].filter((kind) => Buffer.from(bytes).includes(kind))).toEqual([mark]);
  const { format, decoded, problems } = await inspectStream({ name: 'any name', bytes });
  expect([format, problems]).toEqual(['meshpack', []]);
  const original = renderFrame(bundle.project.scenes[0], 4, bundle.pictures);
  expect(psnr(renderFrame(decoded.project.scenes[0], 4, decoded.pictures), original)).toBeGreaterThan(leastPsnr);
});

test('of a package that is cut short, what was read is listed', async () => {
  const { fields, problems } = await inspectStream({ name: 'cut.meshpack', bytes: (await pack('png')).slice(0, -3) });
  expect([fields.terms[0].name, problems.at(-1).severity]).toEqual(['ftyp', 'error']);
});
