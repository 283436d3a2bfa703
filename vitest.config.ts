import { defineConfig } from 'vitest/config';

const ignored = ['node_modules', 'dist*', 'release'];

export default defineConfig({
  test: {
    maxWorkers: '100%',
    hookTimeout: 120_000,
    testTimeout: 120_000,
    projects: [
      // Pure code has no state to leak, and loading it anew for each file would take a third of the run.
      { extends: true, test: { name: 'pure', include: ['{shared,scripts}/**/*.test.ts'], isolate: false } },
      {
        extends: true,
        test: { name: 'hosts', include: ['**/*.test.{ts,tsx}'], exclude: [...ignored, 'shared', 'scripts'] },
      },
    ],
  },
});
