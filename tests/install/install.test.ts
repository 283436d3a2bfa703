import { cpSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { beforeAll, expect, test } from 'vitest';
import { decodePicture } from '../../electron/backend/pictures/read.ts';
import { psnr } from '../../shared/raster/psnr.ts';
import { builtFolder } from '../support/built.ts';
import { badge } from '../support/hostPictures.ts';
import { scratchFolder } from '../support/scratch.ts';
import { expectStudioToWork, readJson, root, run } from './support.ts';

/** For a hang: an install from git fetches the tools and builds. */
const TIME_LIMIT = 600_000;

const scratch = scratchFolder();
const repository = join(scratch, 'repository');

// A repository of the files as they are now, committed or not.
beforeAll(async () => {
  await run(scratch, 'git', 'init', '--quiet', repository);
  await run(repository, 'git', '--work-tree', root, 'add', '--all', root);
  const settings = ['user.name=Test', 'user.email=test@sinew.invalid', 'commit.gpgsign=false'].flatMap((each) => [
    '-c',
    each,
  ]);
  await run(repository, 'git', ...settings, 'commit', '--quiet', '--no-verify', '--message', 'Snapshot');
});

/** Its lock file has the versions of ours, which are in npm's cache; npm still decides which of them it needs. */
async function installInto(name: string, source: string) {
  const folder = join(scratch, name);
  mkdirSync(folder);
  const { packages } = readJson(root, 'package-lock.json');
  const locked = Object.entries(packages).filter(([path, { dev, devOptional }]) => path && !dev && !devOptional);
  writeFileSync(join(folder, 'package.json'), JSON.stringify({ type: 'module', private: true }));
  writeFileSync(
    join(folder, 'package-lock.json'),
    JSON.stringify({ lockfileVersion: 3, packages: { '': {}, ...Object.fromEntries(locked) } }),
  );
  await run(folder, 'npm', 'install', source);
  expect(readdirSync(join(folder, 'node_modules'))).not.toContain('electron');
  return folder;
}

async function expectSinewToWork(folder: string) {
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
    await run(repository, 'git', 'checkout', '--quiet', '--', '.');
    symlinkSync(join(root, 'node_modules'), join(repository, 'node_modules'));
    cpSync(builtFolder, join(repository, 'dist'), { recursive: true });
    const archive = (await run(repository, 'npm', 'pack', '--silent')).trim();
    const folder = await installInto('from archive', join(repository, archive));
    await expectSinewToWork(folder);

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
    await expectSinewToWork(await installInto('from git', `git+${pathToFileURL(repository)}`));
  },
  TIME_LIMIT,
);
