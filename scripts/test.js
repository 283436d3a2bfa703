import { existsSync } from 'node:fs';
import { attempt, installAndBuild, run } from './bootstrap.js';
import { findBrowser } from './findBrowser.js';

/** @returns {Promise<void>} */
async function setUpBrowser() {
  const mayUseApt = process.getuid?.() === 0 && existsSync('/usr/bin/apt-get');
  const ways = mayUseApt
    ? [
        'apt-get update -qq && DEBIAN_FRONTEND=noninteractive apt-get install -qq --no-install-recommends chromium fonts-liberation',
        'npx playwright install --with-deps --no-shell chromium',
      ]
    : ['npx playwright install --no-shell chromium'];
  for (const way of ways) {
    if (await findBrowser()) return;
    console.error(`The end-to-end tests need Chromium. Trying: ${way}`);
    attempt(way);
  }
  if (await findBrowser()) return;
  console.error('Chromium could not be set up. Install it, or give its path in SINEW_BROWSER.');
  process.exit(1);
}

installAndBuild();
run('npx vitest run');
await setUpBrowser();
run('npx playwright test');
