import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

/* Plain JavaScript without dependencies: it runs on a fresh clone, before anything is installed. */

export const root = join(import.meta.dirname, '..');

/**
 * Runs a command line in the project's root, and tells whether it succeeded.
 * @param {string} commandLine
 * @returns {boolean}
 */
export function attempt(commandLine) {
  return spawnSync(commandLine, { cwd: root, shell: true, stdio: 'inherit' }).status === 0;
}

/**
 * @param {string} commandLine
 * @returns {void}
 */
export function run(commandLine) {
  if (!attempt(commandLine)) process.exit(1);
}

/**
 * Whether each direct dependency is installed in the version that the lock file names.
 * @returns {boolean}
 */
function isInstalled() {
  const { packages } = JSON.parse(readFileSync(join(root, 'package-lock.json'), 'utf8'));
  return Object.keys({ ...packages[''].dependencies, ...packages[''].devDependencies }).every((name) => {
    const manifest = join(root, 'node_modules', name, 'package.json');
    const wanted = packages[`node_modules/${name}`].version;
    return existsSync(manifest) && JSON.parse(readFileSync(manifest, 'utf8')).version === wanted;
  });
}

/** @returns {void} */
export function installAndBuild() {
  if (!isInstalled()) run('npm install --include=dev --no-save --no-audit --no-fund --loglevel=error');
  run('npm run --silent build');
}
