import { mkdtemp, readdir, rm, truncate } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { bundleFromPicture } from '../../shared/document/create.ts';
import { paint } from '../../tests/support/hostPictures.ts';
import { Autosaves, packAutosave, readAutosave } from './autosaves.ts';

const bundle = bundleFromPicture(
  'Dot',
  paint(3, 2, (x, y) => [x, y, 9, 255]),
  2,
);
const work = packAutosave({ name: 'Dot', path: '/art/Dot.sinew', project: bundle.project });

async function twoWindows() {
  const settings = await mkdtemp(join(tmpdir(), 'sinew-'));
  onTestFinished(() => rm(settings, { recursive: true }));
  return [new Autosaves(settings), new Autosaves(settings)];
}

test('work is offered once it is whole and its window has gone, and comes back as it was', async () => {
  const [first, second] = await twoWindows();
  expect(await first.keep(work)).toEqual(Object.keys(bundle.pictures));
  await first.keepPictures(bundle.pictures);
  expect(await first.keep(work)).toEqual([]);
  expect(await second.abandoned()).toEqual([]);

  first.close();
  const [left] = await second.abandoned();
  expect(left).toMatchObject({ name: 'Dot', path: '/art/Dot.sinew' });
  expect(await readAutosave(second.folderOf(left.id))).toEqual({ bundle, warnings: [] });
  await second.discard(left.id);
  expect(await second.abandoned()).toEqual([]);
});

test('a damaged picture is reported, and the rest opens', async () => {
  const [first, second] = await twoWindows();
  await first.keepPictures(bundle.pictures);
  await first.keep(work);
  first.close();
  const folder = second.folderOf((await second.abandoned())[0].id);
  await truncate(join(folder, (await readdir(folder)).find((name) => name.endsWith('.rgba')) ?? ''), 12);
  const { bundle: recovered, warnings } = await readAutosave(folder);
  expect(recovered.project.scenes[0].actors[0].layers).toMatchObject([{ name: 'Dot', source: null }]);
  expect(warnings).toHaveLength(1);
});

test('an id cannot name another folder', async () => {
  const [window] = await twoWindows();
  await expect(window.discard('..')).rejects.toThrow('the autosave is not valid');
});
