import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';

/* Plain JavaScript without dependencies: it runs on a fresh clone, before anything is installed. */

export const root = join(import.meta.dirname, '..');

const SOURCES = [
  'api',
  'cli',
  'electron',
  'player',
  'renderer',
  'resources/icons',
  'scripts/build',
  'shared',
  'package.json',
  'package-lock.json',
  'vite.config.ts',
];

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

/**
 * A folder changes when a file in it comes or goes.
 * @param {string} path
 * @returns {number}
 */
function lastChange(path) {
  const found = statSync(path, { throwIfNoEntry: false });
  const within = found?.isDirectory() ? readdirSync(path).map((name) => lastChange(join(path, name))) : [];
  return Math.max(found?.mtimeMs ?? 0, ...within);
}

/**
 * The command is the first thing that a build writes, and the notices are the last.
 * @returns {boolean}
 */
function isBuilt() {
  const built = join(root, process.env.SINEW_DIST ?? 'dist');
  const time = lastChange(join(built, 'cli.js'));
  return (
    existsSync(join(built, 'THIRD-PARTY-NOTICES.md')) && SOURCES.every((name) => lastChange(join(root, name)) < time)
  );
}

/** @returns {void} */
export function installAndBuild() {
  // Without scripts, as `prepare` leads back here; and not global, which an `npm install --global` would hand down.
  const flags = '--include=dev --no-save --ignore-scripts --global=false --no-audit --no-fund --loglevel=error';
  if (!isInstalled()) run(`npm install ${flags}`);
  if (!isBuilt()) run('npm run --silent build');
}
