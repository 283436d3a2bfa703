import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { fingerprintOf } from '../fingerprint.ts';
import { HeadStart } from './headStart.ts';
import type { JobRunner } from './jobRunner.ts';

const early = { kind: 'project', fingerprint: fingerprintOf(Buffer.from('first')) };

function start(reading: Promise<unknown> = Promise.resolve(early)) {
  const folder = mkdtempSync(join(tmpdir(), 'sinew-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const path = join(folder, 'Fox.sinew');
  writeFileSync(path, 'first');
  const jobs = { run: vi.fn().mockReturnValueOnce(reading).mockResolvedValue('read anew'), cancel: vi.fn() };
  return { path, jobs, headStart: new HeadStart(jobs as unknown as JobRunner, path) };
}

test('the startup project is read ahead, for its first opening only', async () => {
  const { path, headStart } = start();
  expect(await headStart.open('a', { path }, null)).toBe(early);
  expect(await headStart.open('b', { path }, null)).toBe('read anew');
});

test('it is read anew if it has changed, or could not be read', async () => {
  const changed = start();
  writeFileSync(changed.path, 'second');
  const failed = start(Promise.reject(new Error('unreadable')));
  for (const { path, headStart } of [changed, failed]) {
    expect(await headStart.open('a', { path }, null)).toBe('read anew');
  }
});

test('cancelling the opening cancels the reading', async () => {
  const { path, jobs, headStart } = start(Promise.reject(new DOMException('Cancelled.', 'AbortError')));
  const opening = headStart.open('a', { path }, null);
  headStart.cancel('a');
  expect(jobs.cancel).toHaveBeenCalledWith(jobs.run.mock.calls[0][0]);
  await expect(opening).rejects.toThrow('Cancelled.');
});
