import { mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { Autosaves, readAutosave } from '../../electron/backend/autosaves.ts';
import { writeBytes } from '../../electron/backend/files.ts';
import { connectTo } from '../support/bridgeClient.ts';
import { scratchFolder } from '../support/scratch.ts';
import { slidingBadge } from '../support/slidingBadge.ts';
import { startStudio } from '../support/studioProcess.ts';

const folder = scratchFolder();
const at = (name: string) => join(folder, name);
const halfWritten = () =>
  readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter(
    (name) => name.includes('.sinew-') && name.endsWith('output') && statSync(at(name)).size > 0,
  );

test('a kill in the middle of a save, an autosave and an export loses nothing that was kept', async () => {
  vi.stubEnv('NODE_OPTIONS', `--import=${new URL('stallingDisk.js', import.meta.url)}`);
  const studio = await startStudio(folder);
  vi.unstubAllEnvs();
  onTestFinished(() => studio.stop('SIGKILL'));
  const { backend } = await connectTo(studio.url);
  const bundle = slidingBadge();
  bundle.project.scenes[0].actors[0].layers[0].look = 'picture';
  const work = { name: 'Slide', path: at('slide.sinew'), fingerprint: 'of the file', project: bundle.project };
  writeFileSync(at('slide.sinew'), 'the last save');
  writeFileSync(at('slide.png'), 'the last export');
  await backend.autosavePictures(bundle.pictures);
  await backend.autosave(work);
  // As a kill during a window's first autosave leaves it.
  mkdirSync(at(`.settings/autosave/${studio.pid}-0`));

  writeFileSync(at('stall'), '');
  const project = { ...bundle.project, metadata: { ...bundle.project.metadata, title: 'Later' } };
  const calls = Promise.allSettled([
    backend.save('save', at('slide.sinew'), bundle),
    backend.autosave({ ...work, project }),
    backend.render('export', at('slide.png'), bundle, { format: 'png', first: 0, last: 0, scale: 1, background: null }),
  ]);
  await vi.waitFor(() => expect(halfWritten()).toHaveLength(3), 100_000);
  await studio.stop('SIGKILL');

  expect(await calls).toMatchObject(Array(3).fill({ reason: { name: 'Interruption' } }));
  expect(readFileSync(at('slide.sinew'), 'utf8')).toBe('the last save');
  expect(readFileSync(at('slide.png'), 'utf8')).toBe('the last export');
  const next = new Autosaves(at('.settings'));
  const offered = await next.abandoned();
  expect(offered).toMatchObject([{ name: 'Slide', path: work.path, fingerprint: 'of the file' }]);
  expect(await readAutosave(next.folderOf(offered[0].id))).toEqual({ bundle, warnings: [] });

  await next.discard(offered[0].id);
  await writeBytes(at('slide.sinew'), Buffer.from('the next save'));
  expect(readdirSync(at('.settings/autosave'))).toEqual([]);
  expect(readdirSync(folder).sort()).toEqual(['.settings', 'slide.png', 'slide.sinew', 'stall']);
});
