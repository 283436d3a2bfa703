import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { InputError } from '../../../../shared/errors.ts';
import { scratchFolder } from '../../../../tests/support/scratch.ts';
import { meshesOf, wavingSheet } from '../../../../tests/support/sequences.ts';
import { naming } from '../../files.ts';
import { isTopologyError } from './folder.ts';
import { openCapture, openSequence } from './read.ts';
import { writeFrames } from './write.ts';

const scratch = scratchFolder();
let made = 0;

function folderOf(files: Record<string, string>) {
  const folder = join(scratch, String(made++));
  mkdirSync(folder);
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
  return folder;
}

/** Its second corner is a dent if `y` is above 0. */
const quad = (y: number, faces = 'f 1 2 3 4') => `v 0 0 0\nv 2 ${y} 0\nv 4 0 0\nv 2 4 0\n${faces}\n`;

async function readAll(files: Record<string, string>) {
  const { sequence, warnings } = await openSequence(folderOf(files));
  const heights = await naming('folder', () => [...sequence.frames()].map((positions) => positions[4]));
  return { sequence, heights, warnings };
}

test('frames follow their numbers, strays are passed over, and the first frame decides the triangles', async () => {
  const { sequence, heights, warnings } = await readAll({
    'f10.obj': quad(-2, 'o frame10\nf -4 -3 -2 -1'),
    'f2.OBJ': quad(-1),
    'f1.obj': quad(1),
    'f1.mtl': '',
    '._f1.obj': '',
    'rest pose.obj': '',
  });
  expect(heights).toEqual([1, -1, -2]);
  expect([...sequence.frames(2)].map((positions) => positions[4])).toEqual([-2]);
  expect(sequence.topology.triangles.join('')).toBe('123130');
  expect(warnings).toEqual([
    'passed over rest pose.obj: not named like f1.obj',
    'frames may be missing: f10.obj follows f2.OBJ',
  ]);
});

test.each([
  [quad(1, 'f 1 2 4 3'), 'other vertices in face 1'],
  [quad(1, 'f 1 2 3\nf 1 3 4'), '2 faces instead of 1'],
  [`f 1 2 3\n${quad(1)}`, '2 faces instead of 1'],
  [`v 1 1 1\n${quad(1)}`, '5 vertices instead of 4'],
])('the first frame of another topology is named: %#', async (other, change) => {
  const error = await readAll({ '1.obj': quad(1), '2.obj': quad(2), '3.obj': other, '4.obj': other }).catch((e) => e);
  expect(error.message).toContain(`folder: 3.obj: its topology differs from that of 1.obj, with ${change}`);
  expect(error.message).toContain('sinew upconvert');
  expect(isTopologyError(error)).toBe(true);
});

test('a fault in a later frame is named with its line', async () => {
  const error = await readAll({ '1.obj': quad(1), '2.obj': quad(Number.NaN) }).catch((e) => e);
  expect([error.message, isTopologyError(error)]).toEqual(['folder: 2.obj: line 2: "NaN" is not a number', false]);
  await expect(readAll({ 'notes.txt': '' })).rejects.toThrow(/: it holds no OBJ or PLY files$/);
});

test('colours and UVs that change are said to be dropped, once', async () => {
  const painted = (red: number, u: number) => `v 0 0 0 ${red} 0 0\nv 1 0 0\nv 0 1 0\nvt ${u} 0\nf 1/1 2/1 3/1\n`;
  const { warnings } = await readAll({ '1.obj': painted(0, 0), '2.obj': painted(1, 0), '3.obj': painted(1, 1) });
  expect(warnings).toEqual([
    'the colours change in 2.obj, but only those of the first frame are kept',
    'the UVs change in 3.obj, but only those of the first frame are kept',
  ]);
});

test('written frames have names of one length, and open as a capture', async () => {
  const [original] = meshesOf(wavingSheet(1, 3));
  const kept = join(folderOf({ 'a.OBJ': quad(1) }), 'a.OBJ');
  const folder = join(scratch, 'new', 'frames');
  expect(await writeFrames(folder, [original, kept], { first: 9999, format: 'ply' })).toBe(2);
  expect(readdirSync(folder)).toEqual(['frame_09999.ply', 'frame_10000.obj']);
  const { capture, files } = await openCapture(folder);
  expect(capture.frame(0)).toEqual(original);
  expect(readFileSync(files[1], 'utf8')).toBe(quad(1));
});

test('a failure among the frames leaves the folder as it was', async () => {
  const folder = folderOf({ 'frame_0000.obj': 'old' });
  function* failing() {
    yield* meshesOf(wavingSheet(2, 3));
    throw new InputError('damaged');
  }
  await expect(writeFrames(folder, failing())).rejects.toThrow('damaged');
  expect(readdirSync(folder).map((name) => readFileSync(join(folder, name), 'utf8'))).toEqual(['old']);
});
