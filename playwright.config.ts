import { defineConfig } from '@playwright/test';
import { findBrowser } from './scripts/findBrowser.js';

export default defineConfig({
  testDir: 'tests/e2e',
  testMatch: '**/*.spec.ts',
  // Limits for a hang, not measures: software WebGL on a busy machine is slow.
  timeout: 180_000,
  expect: { timeout: 45_000 },
  forbidOnly: Boolean(process.env.CI),
  workers: 2,
  reporter: 'list',
  use: {
    viewport: { width: 1280, height: 720 },
    actionTimeout: 45_000,
    screenshot: 'only-on-failure',
    launchOptions: {
      executablePath: await findBrowser(),
      chromiumSandbox: process.getuid?.() !== 0,
      // The same WebGL2 on every machine, with or without a GPU.
      // Compositing the whole page with it as well would take more time than all else together.
      args: ['--use-angle=swiftshader', '--enable-unsafe-swiftshader', '--disable-gpu-compositing'],
    },
  },
});
