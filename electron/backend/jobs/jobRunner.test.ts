import { writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { afterAll, expect, test, vi } from 'vitest';
import { scratchFolder } from '../../../tests/support/scratch.ts';
import { JobRunner } from './jobRunner.ts';

const script = join(scratchFolder(), 'worker.cjs');
writeFileSync(
  script,
  `const workerpool = require(${JSON.stringify(createRequire(import.meta.url).resolve('workerpool'))});
   workerpool.worker({
     perform(name, input) {
       if (input === 'crash') process.exit(3);
       workerpool.workerEmit(0.5);
       while (input === 'spin');
       return { value: name };
     },
   });`,
);
const onProgress = vi.fn();
const runner = new JobRunner(script, onProgress);
afterAll(() => runner.close());

test('jobs that never yield hold up no quick one, and cancelling frees their threads', async () => {
  const names = Array.from({ length: 40 }, (_, index) => `spin ${index}`);
  const spinning = names.map((job) => runner.run(job, 'vectorize', 'spin').catch((error) => error.name));
  await vi.waitFor(() => expect(onProgress).toHaveBeenCalledWith('spin 0', 0.5), 60_000);
  expect(await runner.run('size', 'encode', {})).toBe('encode');
  await expect(runner.run('spin 0', 'encode', {})).rejects.toThrow('already running');

  for (const job of names.toReversed()) runner.cancel(job);
  expect(new Set(await Promise.all(spinning))).toEqual(new Set(['AbortError']));
  expect(await runner.run('next', 'vectorize', {})).toBe('vectorize');
});

test('a crash fails its own job only', async () => {
  for (let crash = 0; crash < 3; crash++) {
    await expect(runner.run('doomed', 'encode', 'crash')).rejects.toThrow('stopped unexpectedly');
  }
  expect(await runner.run('next', 'encode', {})).toBe('encode');
});
