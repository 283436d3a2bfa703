import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readProject, saveProject } from '../../electron/backend/projectFile.ts';
import { commandIn } from '../support/command.ts';
import { block, psdOf } from '../support/layeredFiles.ts';
import { scratchFolder } from '../support/scratch.ts';

const folder = scratchFolder();
const { sinew } = commandIn(folder);
const read = (name: string) => readFileSync(join(folder, name));
const layersIn = async (name: string) => (await readProject(read(name))).project.scenes[0].actors[0].layers;
const drawing = (hat: number[]) =>
  psdOf(40, 40, [
    block('Paper', [0, 0, 40, 40], [250, 250, 240]),
    { name: 'Notes' },
    block('Hat', [8, 8, 12, 12], hat),
  ]);

test('layered art is imported, and imported again into the project', async () => {
  writeFileSync(join(folder, '帽子é.psd'), drawing([200, 0, 0]));
  const { stderr } = await sinew('import 帽子é.psd -o first.sinew');
  expect(stderr).toBe('sinew: warning: 帽子é.psd: 1 layer skipped as empty: "Notes"\n');
  const first = await layersIn('first.sinew');
  expect(first).toMatchObject([
    { name: 'Paper', texture: {} },
    { name: 'Hat', texture: {} },
  ]);

  writeFileSync(join(folder, 'blue.psd'), drawing([0, 0, 200]));
  expect((await sinew('import blue.psd --into first.sinew -o second.sinew')).stderr).toContain('repainted: "Hat"');
  const [paper, hat] = await layersIn('second.sinew');
  expect([paper, hat.id]).toEqual([first[0], first[1].id]);
  expect(hat.texture).not.toEqual(first[1].texture);

  const bundle = await readProject(read('second.sinew'));
  bundle.project.scenes[0].actors[0].layers[1].retouched = true;
  await saveProject(join(folder, 'retouched.sinew'), bundle);
  expect((await sinew('encode retouched.sinew -o x.sts --quality 0')).stderr).toContain('without the edits');
});
