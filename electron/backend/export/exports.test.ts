import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { leftovers } from '../../../tests/support/readBack.ts';
import { scratchFolder } from '../../../tests/support/scratch.ts';
import { slidingBadge } from '../../../tests/support/slidingBadge.ts';
import { Exports } from './exports.ts';

const folder = scratchFolder();
const path = join(folder, 'video.mp4');
const crashing = join(folder, 'painter.cjs');
const exports = new Exports(crashing, () => {});

test('parts come in any order, and replace the old file only when they are finished', async () => {
  writeFileSync(path, 'old');
  await exports.beginFile('job', path);
  await exports.writePart('job', 4, Buffer.from('tail'));
  await exports.writePart('job', 0, Buffer.from('head'));
  expect(readFileSync(path, 'utf8')).toBe('old');
  await exports.finishFile('job');
  expect([readFileSync(path, 'utf8'), leftovers(folder)]).toEqual(['headtail', []]);
});

test.each(['cancel', 'close'] as const)('after %s, nothing is left of a file', async (end) => {
  writeFileSync(path, 'old');
  await exports.beginFile('job', path);
  await exports.writePart('job', 0, Buffer.from('new'));
  await exports[end]('job');
  expect(() => exports.finishFile('job')).toThrow('is writing no file');
  expect([readFileSync(path, 'utf8'), leftovers(folder)]).toEqual(['old', []]);
});

test('a thread that crashes, a missing folder and a bad range each give a message', async () => {
  writeFileSync(crashing, 'process.exit(3)');
  const settings = { format: 'apng', first: 0, last: 0, scale: 1, background: null } as const;
  const render = async (changes = {}) =>
    exports.render('job', path, { ...settings, ...changes }, async () => slidingBadge());
  await expect(render()).rejects.toThrow('The drawing stopped unexpectedly');
  await expect(render({ last: 6 })).rejects.toThrow('it has no frame 6');
  await expect(render({ first: 1 })).rejects.toThrow('the range ends before it starts');
  await expect(exports.beginFile('job', join(folder, 'no', 'such'))).rejects.toThrow('there is no such file or folder');
  expect(leftovers(folder)).toEqual([]);
});
