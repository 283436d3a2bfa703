import { once } from 'node:events';
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { get } from 'node:http';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { WebSocket } from 'ws';
import { encodePng } from '../../electron/backend/pictures/png.ts';
import type { Backend, Bridge } from '../../shared/bridge/bridge.ts';
import { unpackInspection } from '../../shared/inspect/packedInspection.ts';
import { connectTo } from '../support/bridgeClient.ts';
import { expectBackendChecked } from '../support/bridgeWalk.ts';
import { builtCommand } from '../support/built.ts';
import { commandIn } from '../support/command.ts';
import { badge, paint } from '../support/hostPictures.ts';
import { scratchFolder } from '../support/scratch.ts';
import { slidingBadge } from '../support/slidingBadge.ts';
import { startStudio } from '../support/studioProcess.ts';

const folder = scratchFolder();
const at = (name: string) => join(folder, name);
let studio: Awaited<ReturnType<typeof startStudio>>;
let address: URL;
let bridge: Bridge;
let backend: Backend;

beforeAll(async () => {
  writeFileSync(at('badge.png'), await encodePng(badge()));
  studio = await startStudio(folder, 'badge.png');
  address = new URL(studio.url);
  bridge = await connectTo(studio.url);
  backend = bridge.backend;
});

afterAll(() => studio.stop());

async function request(path: string, headers = {}) {
  const [response] = await once(get({ host: address.hostname, port: address.port, path, headers }), 'response');
  return response.resume();
}

test('the page needs the token, and comes with its policy', async () => {
  expect(address.hostname).toBe('127.0.0.1');
  const page = await request(`/${address.search}`);
  expect([page.statusCode, page.headers['content-security-policy']]).toEqual([200, expect.stringContaining("'self'")]);
  for (const path of ['/', '/index.html', '/?token=guess', '/assets/../index.html']) {
    expect((await request(path)).statusCode, path).toBe(403);
  }
});

test('nothing outside the page’s folder is served, and no odd request brings the host down', async () => {
  for (const path of [
    '/../cli.js',
    '/..%2Fcli.js',
    '/%2e%2e/cli.js',
    '/..\\cli.js',
    `/${builtCommand}`,
    '/%',
    '/%00',
  ]) {
    expect((await request(`${path}${address.search}`)).statusCode, path).toBe(404);
  }
  expect((await request(`/${address.search}`, { Range: 'bytes=5-2' })).statusCode).toBe(200);
});

test.each([
  ['a missing token', '', {}],
  ['a wrong token', `?token=${'x'.repeat(32)}`, {}],
  ['a foreign Host', null, { Host: 'studio.example' }],
  ['a Host that only starts like ours', null, { Host: 'localhost.studio.example' }],
  ['a foreign Origin', null, { Origin: 'http://studio.example' }],
  ['the Origin of a file', null, { Origin: 'null' }],
  ['the Origin of another local port', null, { Origin: 'http://127.0.0.1:1' }],
])('page and bridge refuse %s', async (_name, given, headers) => {
  const search = given ?? address.search;
  expect((await request(`/${search}`, headers)).statusCode).toBe(403);
  await expect(once(new WebSocket(`ws://${address.host}/bridge${search}`, { headers }), 'open')).rejects.toThrow('403');
});

test.each([
  ['is not ours', 1007, (socket) => socket.send('hello')],
  ['claims a vast list', 1007, (socket) => socket.send(Buffer.from('dd7fffffff', 'hex'))],
  ['would unpack to 16 GiB', 1007, (socket) => socket.send(Buffer.from('d700ffffffff00000000', 'hex'))],
  ['is announced as 2 GiB', 1009, (_, wire) => wire.write(Buffer.from('82ff000000008000000000000000', 'hex'))],
])('a message that %s closes its own socket only', async (_name, code, send) => {
  const socket = new WebSocket(`ws://${address.host}/bridge${address.search}`);
  const [[response]] = await Promise.all([once(socket, 'upgrade'), once(socket, 'open')]);
  send(socket, response.socket);
  expect((await once(socket, 'close'))[0]).toBe(code);
  expect(await backend.startupFile()).toBe(at('badge.png'));
});

test('a port that is taken is named', async () => {
  const { status, stderr } = await commandIn(folder).attempt(`studio --no-open --port ${address.port}`);
  expect([status, stderr]).toEqual([1, `sinew: port ${address.port} cannot be used: it is taken\n`]);
});

test('the main job: open, cut, save, reopen, export, inspect', async () => {
  const { kind, bundle } = await backend.open('open', { path: 'badge.png' }, null);
  expect(kind).toBe('picture');

  const [actor] = bundle.project.scenes[0].actors;
  const outline = [
    { x: 40, y: -40 },
    { x: 99, y: 24 },
    { x: 40, y: 90 },
  ];
  const cut = await backend.cutLayer('cut', actor.layers[0], outline, 'rounded', bundle.pictures);
  Object.assign(actor, { layers: cut.layers, quality: 3 });
  const progress = [];
  const stop = bridge.listen((event) => progress.push(event));
  actor.layers = (await backend.vectorize('finer', actor, cut.pictures)).layers;
  stop();
  expect(progress[0]).toEqual({ type: 'progress', job: 'finer', done: expect.any(Number) });
  expect(actor.layers.map(({ texture }) => texture.level)).toEqual([3, 3]);

  const edited = { project: bundle.project, pictures: cut.pictures };
  await backend.save('save', at('bädge.sinew'), edited);
  expect((await backend.open('reopen', { path: at('bädge.sinew') }, null)).bundle).toEqual(edited);
  expect(await backend.recentFiles()).toEqual([at('bädge.sinew'), at('badge.png')]);

  const { bytes } = await backend.encode('export', { ...edited, pictures: {} }, { format: 'sts' });
  await backend.writeFile(at('badge.sts'), bytes);
  const inspection = unpackInspection((await backend.open('play', { path: at('badge.sts') }, null)).packed);
  expect(inspection.fields.bits.subarray(0, 2)).toEqual(Float64Array.of(8, 16));
  expect(inspection.decoded.project.scenes[0].actors[0].layers).toHaveLength(2);
  const { problems } = await backend.inspect('look', 'cut.sts', bytes.slice(0, -5));
  expect(problems).toEqual([expect.objectContaining({ message: expect.stringContaining('cut short') })]);
});

test('a cancelled job rejects, and the next one runs', async () => {
  const bytes = await encodePng(paint(1500, 1500, (x, y) => [x * 7, y * 5, (x * y) >> 4, 255]));
  const opening = backend.open('slow', { name: 'large.png', bytes }, null).catch((error) => error.name);
  await backend.cancel('slow');
  expect(await opening).toBe('AbortError');
  expect((await backend.open('slow', { path: 'badge.png' }, null)).kind).toBe('picture');
});

test('a save that fails leaves the previous file whole', async () => {
  writeFileSync(at('kept.sinew'), 'as it was');
  const before = readdirSync(folder);
  await expect(backend.save('save', at('kept.sinew'), { ...slidingBadge(), pictures: {} })).rejects.toThrow('missing');
  expect([readFileSync(at('kept.sinew'), 'utf8'), readdirSync(folder)]).toEqual(['as it was', before]);
});

test('a save does not replace a file other than the one expected, but writes one that has gone', async () => {
  const path = at('shared.sinew');
  const ours = await backend.save('save', path, slidingBadge());
  expect([await backend.fingerprint(path), (await backend.open('open', { path }, null)).fingerprint]).toEqual([
    ours,
    ours,
  ]);
  writeFileSync(path, 'theirs');
  expect([await backend.save('save', path, slidingBadge(), ours), readFileSync(path, 'utf8')]).toEqual([
    null,
    'theirs',
  ]);
  rmSync(path);
  expect(await backend.save('save', path, slidingBadge(), ours)).toBe(await backend.fingerprint(path));
  expect(readdirSync(folder)).toContain('shared.sinew');
});

test('a page is served only once the one that it may replace has done its last work', async () => {
  bridge.link.beforeReload(() => backend.writeFile(at('last words'), Uint8Array.of(1)));
  await request(`/${address.search}`);
  expect(readdirSync(folder)).toContain('last words');
});

test('a folder lists its folders first, in natural order, and nothing hidden', async () => {
  mkdirSync(at('art/sketches'), { recursive: true });
  for (const name of ['frame10.png', 'frame2.png', '.hidden']) writeFileSync(at(`art/${name}`), '');
  const { parent, entries } = await backend.listFolder('art');
  expect([parent, ...entries.map(({ name }) => name)]).toEqual([folder, 'sketches', 'frame2.png', 'frame10.png']);
});

test.each([
  ['open', ['job', { name: 'notes.txt', bytes: new Uint8Array(9) }, null], 'notes.txt: it is not a picture'],
  ['encode', ['job', slidingBadge(), { format: 'avi' }], 'not valid at target.format'],
  ['constructor', [], 'no such call'],
])('a bad call of %s is an InputError', async (method, parameters, message) => {
  const error = { name: 'InputError', message: expect.stringContaining(message) };
  await expect(backend[method](...parameters)).rejects.toMatchObject(error);
});

test('every parameter of every method is checked', () => expectBackendChecked(backend, folder));

test('when the host stops, the page is told and calls fail', async () => {
  const heard = new Promise((resolve) => bridge.listen(resolve));
  await studio.stop();
  expect(await heard).toEqual({ type: 'disconnected' });
  await expect(backend.samples()).rejects.toThrow('connection');
  await expect(bridge.link.reconnect()).rejects.toThrow('address');
});
