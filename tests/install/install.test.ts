import { cpSync, mkdirSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { beforeAll, expect, test } from 'vitest';
import { decodePicture } from '../../electron/backend/pictures/read.ts';
import { psnr } from '../../shared/image/psnr.ts';
import { builtFolder } from '../support/built.ts';
import { badge } from '../support/hostPictures.ts';
import { scratchFolder } from '../support/scratch.ts';
import { expectStudioToWork, readJson, root, run } from './support.ts';

/** For a hang: an install from git fetches the tools and builds. */
const TIME_LIMIT = 600_000;

/** From git, npm installs all of `devDependencies`. The snapshot does without those that only check and package. */
const CHECKERS =
  /^(@axe-core|@biomejs|@playwright|@types|electron-builder|fast-check|gltf-validator|js-yaml|mp4box|tsx|typescript|vitest)/;

const scratch = scratchFolder();
const repository = join(scratch, 'repository');
const folder = join(scratch, 'user');

/** A repository of the files as they are now, committed or not. */
async function snapshot() {
  await run(scratch, 'git', 'init', '--quiet', repository);
  await run(repository, 'git', '--work-tree', root, 'add', '--all', root);
  await run(repository, 'git', 'checkout', '--quiet', '--', '.');
  const manifest = readJson(root, 'package.json');
  const forBuild = Object.entries(manifest.devDependencies).filter(([name]) => !CHECKERS.test(name));
  writeFileSync(
    join(repository, 'package.json'),
    JSON.stringify({ ...manifest, devDependencies: Object.fromEntries(forBuild) }),
  );
  await run(repository, 'npm', 'install', '--package-lock-only', '--ignore-scripts');
  const settings = ['user.name=Test', 'user.email=test@sinew.invalid', 'commit.gpgsign=false'].flatMap((each) => [
    '-c',
    each,
  ]);
  await run(repository, 'git', ...settings, 'commit', '--quiet', '--all', '--no-verify', '--message', 'Snapshot');
}

/** Its lock file has the versions of ours, which are in npm's cache; npm still decides which of them it needs. */
function makeUsersProject() {
  const { packages } = readJson(root, 'package-lock.json');
  const locked = Object.entries(packages).filter(([path, { dev, devOptional }]) => path && !dev && !devOptional);
  const lock = { lockfileVersion: 3, packages: { '': {}, ...Object.fromEntries(locked) } };
  mkdirSync(folder);
  writeFileSync(join(folder, 'package.json'), JSON.stringify({ type: 'module', private: true }));
  writeFileSync(join(folder, 'package-lock.json'), JSON.stringify(lock));
}

beforeAll(async () => {
  await snapshot();
  makeUsersProject();
});

/** The libraries stay from one install to the next, and Sinew does not. */
async function expectToInstallAndWork(source: string) {
  for (const old of ['node_modules/sinew', 'badge.sts', 'frame.png'])
    rmSync(join(folder, old), { recursive: true, force: true });
  await run(folder, 'npm', 'install', source);
  expect(readdirSync(join(folder, 'node_modules'))).not.toContain('electron');

  const sinew = join(folder, 'node_modules/.bin/sinew');
  await expectStudioToWork(sinew, folder);
  await run(folder, sinew, 'encode', 'badge.png', '-o', 'badge.sts');
  await run(folder, sinew, 'render', 'badge.sts', '-o', 'frame.png');
  const { bitmap } = await decodePicture(readFileSync(join(folder, 'frame.png')));
  expect(psnr(badge(), bitmap)).toBeGreaterThan(25);
}

function examplesIn(page: string, language: string) {
  const blocks = readFileSync(join(root, 'docs', page), 'utf8').matchAll(/^```(\w+)\n(.*?)^```/gms);
  return [...blocks].filter(([, found]) => found === language).map(([, , code]) => code);
}

test(
  'installed from its archive, it runs, and the manual’s examples run and type-check against it',
  async () => {
    symlinkSync(join(root, 'node_modules'), join(repository, 'node_modules'));
    cpSync(builtFolder, join(repository, 'dist'), { recursive: true });
    const archive = (await run(repository, 'npm', 'pack', '--silent')).trim();
    await expectToInstallAndWork(join(repository, archive));

    // A comment at the end of a line says what that line prints.
    const script = examplesIn('api.md', 'js').join('\n');
    writeFileSync(join(folder, 'api.js'), script);
    const promised = [...script.matchAll(/console\.log.*; \/\/ (.*)/g)].map(([, printed]) => `${printed}\n`);
    expect(promised.length).toBeGreaterThan(3);
    expect(await run(folder, process.execPath, 'api.js')).toBe(promised.join(''));

    const misuse = "// @ts-expect-error\nplayer.moveActor('Fox', { turn: 1 });\n// @ts-expect-error\nplayer.frame = 1;";
    writeFileSync(join(folder, 'page.ts'), [...examplesIn('player.md', 'ts'), misuse].join('\n'));
    const strictly = ['--strict', '--noEmit', '--checkJs', '--module', 'nodenext', '--target', 'es2022'];
    await run(folder, join(root, 'node_modules/.bin/tsc'), ...strictly, 'api.js', 'page.ts');
  },
  TIME_LIMIT,
);

test(
  'installed from a git address, it builds itself and runs',
  async () => {
    await expectToInstallAndWork(`git+${pathToFileURL(repository)}`);
    expect(readJson(folder, 'package-lock.json').packages['node_modules/sinew'].resolved).toMatch(/^git\+file:/);
  },
  TIME_LIMIT,
);
