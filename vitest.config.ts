import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['**/*.test.{ts,tsx}'],
    exclude: ['node_modules', 'dist*', 'release'],
    maxWorkers: '100%',
    hookTimeout: 120_000,
    testTimeout: 120_000,
  },
});
