import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { encodePng } from '../../electron/backend/pictures/png.ts';
import { readPicture } from '../../electron/backend/pictures/read.ts';
import { readProject, saveProject } from '../../electron/backend/projectFile.ts';
import { psnr } from '../../shared/image/psnr.ts';
import { commandIn } from '../support/command.ts';
import { badge, paint, pixel } from '../support/hostPictures.ts';
import { scratchFolder } from '../support/scratch.ts';
import { slidingBadge } from '../support/slidingBadge.ts';

const folder = scratchFolder();
const { sinew, attempt } = commandIn(folder);
const read = (name: string) => readFileSync(join(folder, name));
const write = (name: string, contents) => writeFileSync(join(folder, name), contents);

beforeAll(async () => {
  write('badge.JPG', await encodePng(badge()));
  await sinew('encode badge.JPG -o badge.sts --quality 4');
});

test('a picture, whatever its extension, becomes a stream that draws it', async () => {
  await sinew('render badge.sts -o drawn.png');
  const drawn = await readPicture(join(folder, 'drawn.png'));
  expect(psnr(drawn, badge())).toBeGreaterThan(28);
  expect(pixel(drawn, 0, 0)[3]).toBe(0);
});

test('decoding gives a project that encodes to the same bytes', async () => {
  await sinew('decode badge.sts -o again.sinew');
  await sinew('encode again.sinew -o again.sts');
  expect(read('again.sts')).toEqual(read('badge.sts'));
});

test('--bytes is a ceiling', async () => {
  const ceiling = read('badge.sts').length - 10;
  await sinew(`encode badge.JPG -o small.sts --bytes ${ceiling}`);
  expect(read('small.sts').length).toBeLessThanOrEqual(ceiling);
});

test('import applies the mask and vectorizes', async () => {
  write('mask.png', await encodePng(paint(65, 49, (x) => (x < 32 ? [255, 255, 255, 255] : [0, 0, 0, 255]))));
  await sinew('import badge.JPG -o half.sinew --mask mask.png');
  const { project, pictures } = await readProject(read('half.sinew'));
  const [{ source, texture }] = project.scenes[0].actors[0].layers;
  const alphaAt = (x: number) => pixel(pictures[source.picture], x - source.x, 24 - source.y)[3];
  expect([alphaAt(25), alphaAt(40)]).toEqual([255, 0]);
  expect(texture.lines.length).toBeGreaterThan(0);
});

test('a see-through layer is warned of', async () => {
  write('glass.png', await encodePng(badge(150)));
  expect((await sinew('encode glass.png -o glass.sts')).stderr).toMatch(/warning: .*"glass" is partly see-through/);
});

test('Mesh JSON comes back from the method that is named', async () => {
  const frames = [0, 1.5, 4].map((shift) =>
    [
      [0, 0],
      [40, 0],
      [40, 30],
      [0, 30],
      [12, 9],
    ].map(([x, y]) => [x + shift, y]),
  );
  write('mesh.json', JSON.stringify({ frameRate: 25, frames }));
  await sinew('encode mesh.json -o mesh.mesh2 --method 1');
  await sinew('decode mesh.mesh2 -o back.json --method 1');
  const back = JSON.parse(read('back.json').toString());
  expect(back.frames.map((frame) => frame.toSorted())).toEqual(frames.map((frame) => frame.toSorted()));
  expect(back.triangles).toHaveLength(4);
});

test("a project's one mesh goes into a .mesh2, and all of it into a .meshpack", async () => {
  await saveProject(join(folder, 'slide.sinew'), slidingBadge());
  await sinew('encode slide.sinew -o slide.mesh2');
  expect((await sinew('inspect slide.mesh2')).stdout).toMatch(/6 frames[\s\S]*4 nodes/);
  await sinew('encode slide.sinew -o slide.meshpack --texture png');
  expect(read('slide.meshpack').toString('latin1')).toMatch(/^.{4}ftypmshp.*PNG/s);
});

test('inspect prints a summary, a tree or a verdict', async () => {
  const { length } = read('badge.sts');
  expect((await sinew('inspect badge.sts')).stdout).toMatch(/65×49, 1 frame[\s\S]*textureBlock/);
  expect((await sinew('inspect badge.sts --check')).stdout).toBe('No problems.\n');
  const report = JSON.parse((await sinew('inspect badge.sts --json')).stdout);
  expect(report).toEqual({ format: 'sts', bytes: length, fields: expect.any(Array), problems: [] });
  expect(report.fields[0]).toMatchObject({ name: 'signature', bit: 0, bits: 8 });
  expect(report.fields.at(-1).bit + report.fields.at(-1).bits).toBeCloseTo(length * 8);
});

test('names from a stream stay text in CSV and in the terminal', async () => {
  const bundle = slidingBadge();
  Object.assign(bundle.project.metadata, { title: '=1+1,"x"', artist: '\x1b[31mred' });
  await saveProject(join(folder, 'named.sinew'), bundle);
  await sinew('encode named.sinew -o named.sts');
  const { stdout: csv } = await sinew('inspect named.sts --csv');
  expect(csv).toMatch(
    /^group,name,bit,bits,value,clause,status,layer,primitive,frame\n,signature,0,8,86,4.2,as printed,/,
  );
  expect(csv).toContain(`,"'=1+1,""x""",`);
  expect((await sinew('inspect named.sts')).stdout).toContain('Artist: \\x1b[31mred');
});

test('inspect draws the primitives, and its check fails on a reserved bit that decoding allows', async () => {
  expect((await sinew('inspect badge.sts --svg')).stdout).toMatch(
    /^<svg [\s\S]*<path class="contour"[\s\S]*<\/svg>\n$/,
  );
  const { fields } = JSON.parse((await sinew('inspect badge.sts --json')).stdout);
  const { bit } = fields[3].children.find(({ name }) => name === 'bspare');
  write(
    'spare.sts',
    read('badge.sts').map((byte, at) => (at === bit >> 3 ? byte | (0x80 >> (bit & 7)) : byte)),
  );
  expect((await attempt('inspect spare.sts')).status).toBe(0);
  const { status, stdout } = await attempt('inspect spare.sts --check');
  expect([status, stdout]).toEqual([1, `warning at bit ${bit}: bspare should be 0, but is 1\n`]);
});

test('on a stream cut short, inspect prints what it read and exits with 1', async () => {
  write('cut.sts', read('badge.sts').subarray(0, -9));
  const { status, stdout, stderr } = await attempt('inspect cut.sts --json');
  const { fields, problems } = JSON.parse(stdout);
  expect([status, fields[0].name, problems.at(-1).severity]).toEqual([1, 'signature', 'error']);
  expect(stderr).toMatch(/^sinew: cut\.sts: .*cut short.*\n$/);
});
