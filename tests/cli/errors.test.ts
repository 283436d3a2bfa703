import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { encodeBundle } from '../../electron/backend/encode.ts';
import { encodePng } from '../../electron/backend/pictures/png.ts';
import { bundleFromPicture } from '../../shared/document/create.ts';
import { commandIn } from '../support/command.ts';
import { badge } from '../support/hostPictures.ts';
import { scratchFolder } from '../support/scratch.ts';

const folder = scratchFolder();
const { attempt } = commandIn(folder);
const write = (name: string, contents) => writeFileSync(join(folder, name), contents);

beforeAll(async () => {
  write('badge.png', await encodePng(badge()));
  write('notes.png', 'Very much not a picture');
  write('empty.png', '');
  write('mesh.json', '{"frames": [');
  write('old.sts', 'the last export');
  const { bytes } = await encodeBundle(bundleFromPicture('Badge', badge(), 0), { format: 'sts' }, () => {});
  write('badge.sts', bytes);
  write('cut.sts', bytes.subarray(0, -9));
});

async function expectRefusal(line: string, status: number, message: RegExp) {
  const before = readdirSync(folder);
  const result = await attempt(line);
  expect(result).toEqual({ status, stdout: '', stderr: expect.stringMatching(/^[^\n]+\n$/) });
  expect(result.stderr).toMatch(message);
  expect(readdirSync(folder)).toEqual(before);
  expect(readFileSync(join(folder, 'old.sts'), 'utf8')).toBe('the last export');
}

test.each([
  ['encode notes.png -o old.sts', /notes\.png: it is not a picture/],
  ['import empty.png -o x.sinew', /empty\.png: the file is empty/],
  ['track gone.mp4 -o x.json', /gone\.mp4: .*no such file/],
  ['encode badge.png -o old.sts --bytes 5', /badge\.png: .*bytes/],
  ['encode mesh.json -o x.mesh2', /mesh\.json: .*JSON/],
  ['decode cut.sts -o x.sinew', /cut\.sts: .*cut short/],
  ['decode badge.sts -o nowhere/x.json', /nowhere\/x\.json: cannot be written/],
  ['inspect badge.png', /badge\.png: it is not a stream/],
  ['render badge.sts -o x/ --frame 1', /badge\.sts: it has no frame 1/],
  ['render badge.sts -o x.png --scale 9999', /badge\.sts: .*too large/],
  ['studio gone.sinew --no-open', /gone\.sinew: .*no such file/],
])('bad input: sinew %s', (line, message) => expectRefusal(line, 1, message));

test.each([
  ['encode badge.png', /--output/],
  ['encode badge.png -o x.jpg', /must be one of X\.sts, X\.mesh2/],
  ['encode badge.png -o old.sts --quality 5', /from 0 to 4/],
  ['encode badge.png -o old.sts --method 1', /--method does not apply to \.sts/],
  ['render badge.sts -o x.png --frames 0-3', /holds one frame/],
])('bad usage: sinew %s', (line, message) => expectRefusal(line, 2, message));
