import { execFile } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { promisify } from 'node:util';
import { expect, vi } from 'vitest';
import { WebSocket } from 'ws';
import { encodePng } from '../../electron/backend/pictures/png.ts';
import { connect } from '../../renderer/app/connect.ts';
import { badge } from '../support/hostPictures.ts';
import { startStudioOf } from '../support/studioProcess.ts';

export const root = resolve(import.meta.dirname, '../..');

export const readJson = (...path: string[]) => JSON.parse(readFileSync(join(...path), 'utf8'));

/** A user's, without what the tests' own `npm` and runner hand down. npm takes what its cache has. */
const env = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) => !/^(npm_package_|npm_config_local_prefix|SINEW_|NODE_ENV)/.test(name),
    ),
  ),
  npm_config_prefer_offline: 'true',
  npm_config_audit: 'false',
};

export async function run(cwd: string, command: string, ...parameters: string[]) {
  const { stdout } = await promisify(execFile)(command, parameters, { cwd, env }).catch((error) => {
    throw new Error(`${error.message}${error.stdout}`);
  });
  return stdout;
}

/** The studio of the `sinew` at `command` serves its page and samples, and its threads make a page of a picture. */
export async function expectStudioToWork(command: string, folder: string) {
  writeFileSync(join(folder, 'badge.png'), await encodePng(badge()));
  const studio = await startStudioOf(command, folder);
  try {
    const [, script] = (await (await fetch(studio.url)).text()).match(/<script [^>]*src="([^"]+)"/) ?? [];
    expect((await fetch(new URL(script, studio.url))).headers.get('content-type')).toContain('javascript');

    vi.stubGlobal('window', {}).stubGlobal('location', new URL(studio.url)).stubGlobal('WebSocket', WebSocket);
    const { backend } = await connect().finally(vi.unstubAllGlobals);
    expect(await backend.samples()).toContainEqual(expect.objectContaining({ name: 'Fox' }));
    const { bundle } = await backend.open('open', { path: 'badge.png' }, null);
    bundle.project.scenes[0].actors[0].layers[0].look = 'picture';
    const { bytes } = await backend.encode('export', bundle, { format: 'html' });
    expect(Buffer.from(bytes).toString()).toMatch(/<sinew-player .*customElements/s);
  } finally {
    await studio.stop();
  }
}
