import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { renderFrame } from '../../api/index.ts';
import { readPicture } from '../../electron/backend/pictures/read.ts';
import { psnr } from '../../shared/image/psnr.ts';
import { endings, folder, plain, read } from './readings.ts';

/*
 * What users have stored with version 1 must open in every later release: see docs/compatibility.md.
 * Never change or remake anything in `files` or `expected`. A decoder may give more fields than are expected.
 */

const expected = join(import.meta.dirname, 'expected');
const files = readdirSync(folder);
const expectations = readdirSync(expected);

/** Room for a faster painter that rounds otherwise, but none for a changed picture. */
const LEAST_PSNR = 45;

test('every format has a file, and every file an expectation', () => {
  expect(endings.filter((ending) => !files.some((name) => name.endsWith(ending)))).toEqual([]);
  expect(files.filter((name) => !expectations.some((each) => each.startsWith(`${name}.`)))).toEqual([]);
});

test.each(expectations.filter((name) => name.endsWith('.json')))('decodes to %s', async (name) => {
  const decoded = plain(await read(name.slice(0, -'.json'.length)));
  expect(decoded).toMatchObject(JSON.parse(readFileSync(join(expected, name), 'utf8')));
});

test.each(expectations.filter((name) => name.endsWith('.png')))('draws %s', async (name) => {
  const [, file, frame] = /^(.+)\.(\d+)\.png$/.exec(name) ?? [];
  const { project, pictures } = await read(file);
  const [scene] = project.scenes;
  const picture = await readPicture(join(expected, name));
  const drawn = renderFrame(scene, Number(frame), { pictures, scale: picture.width / scene.width });
  expect(psnr(picture, drawn)).toBeGreaterThan(LEAST_PSNR);
});
