import { defineConfig } from 'vitest/config';

/** These replace modules or globals. They include the slowest, and their project's name makes it run first. */
const meddling = ['electron/shell/*.test.ts', 'tests/{install,faults}/*.test.ts', 'tests/cli/studio.test.ts'];

export default defineConfig({
  test: {
    maxWorkers: '100%',
    hookTimeout: 120_000,
    testTimeout: 120_000,
    projects: [
      { extends: true, test: { name: 'apart', include: meddling } },
      {
        extends: true,
        test: {
          name: 'together',
          include: ['**/*.test.{ts,tsx}'],
          exclude: ['node_modules', 'dist*', 'release', ...meddling],
          // Loading the codecs and libvips anew for each file would take a third of the run.
          isolate: false,
        },
      },
    ],
  },
});
