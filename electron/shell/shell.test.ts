import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, beforeAll, expect, test, vi } from 'vitest';
import { connect } from '../../renderer/app/connect.ts';
import type { Bridge, HostEvent } from '../../shared/bridge/bridge.ts';
import { createProject, createScene } from '../../shared/document/create.ts';
import { expectAllChecked, expectBackendChecked } from '../../tests/support/bridgeWalk.ts';
import { builtFolder } from '../../tests/support/built.ts';
import { app, dialog, invokeFrom, isPrevented, seen, session } from '../../tests/support/electronStandIn.ts';
import { scratchFolder } from '../../tests/support/scratch.ts';
import { locate } from '../backend/locations.ts';
import { startApplication } from './application.ts';
import { channels } from './channels.ts';
import { createNativeShell } from './nativeShell.ts';

vi.mock('electron', () => import('../../tests/support/electronStandIn.ts'));

const folder = scratchFolder();
const locations = { ...locate(builtFolder), renderer: join(folder, 'renderer'), settings: folder };
const window = () => seen.windows[0];
let bridge: Bridge;

function eventsDuring(action: () => void) {
  const events: HostEvent[] = [];
  const stop = bridge.listen((event) => events.push(event));
  action();
  stop();
  return events;
}

beforeAll(async () => {
  mkdirSync(locations.renderer);
  writeFileSync(join(locations.renderer, 'index.html'), 'the page');
  writeFileSync(join(folder, 'private.txt'), 'not the page');
  startApplication(locations, ['sinew', '--flag', pathToFileURL(join(folder, 'walk.sinew')).href]);
  await app.whenReady();
  await import('../preload.ts');
  vi.stubGlobal('window', seen.exposed);
  bridge = await connect();
});

afterAll(() => void window().emit('closed'));

test('the window is sandboxed, and can neither navigate, open others nor gain permissions', () => {
  expect(window().options.webPreferences).toMatchObject({
    sandbox: true,
    contextIsolation: true,
    nodeIntegration: false,
    preload: locations.preload,
  });
  expect(isPrevented(window().webContents, 'will-navigate')).toBe(true);
  expect(isPrevented(window().webContents, 'will-attach-webview')).toBe(true);
  expect(window().webContents.setWindowOpenHandler.mock.calls[0][0]({})).toEqual({ action: 'deny' });
  const grant = vi.fn();
  session.defaultSession.setPermissionRequestHandler.mock.calls[0][0]({}, 'media', grant);
  expect(grant).toHaveBeenCalledWith(false);
});

test('the page is served with its policy, and nothing outside its folder is', async () => {
  const get = (url: string) => seen.schemes.get('sinew')(new Request(url));
  const page = await get(window().webContents.mainFrame.url);
  expect(await page.text()).toBe('the page');
  expect(page.headers.get('Content-Security-Policy')).toContain("default-src 'none'");
  for (const url of ['sinew://studio/../private.txt', 'sinew://studio/..%2Fprivate.txt', 'sinew://other/index.html']) {
    expect((await get(url)).status).toBe(404);
  }
});

test('calls reach the backend through the preload script, and errors keep their names', async () => {
  expect(await bridge.backend.startupFile()).toBe(join(folder, 'walk.sinew'));
  await expect(bridge.backend.listFolder(join(folder, 'gone'))).rejects.toMatchObject({ name: 'InputError' });
});

test('every parameter of every method is checked', async () => {
  await expectBackendChecked(bridge.backend, folder);
  dialog.showOpenDialog.mockResolvedValue({ canceled: true, filePaths: [] });
  dialog.showSaveDialog.mockResolvedValue({ canceled: true, filePath: '' });
  const filters = [{ name: 'Text', extensions: ['txt'] }];
  await expectAllChecked(bridge.shell, createNativeShell(window(), vi.fn()), {
    chooseFileToOpen: [filters],
    chooseFolder: [],
    chooseFileToSave: ['name', filters],
    setMenus: [[]],
    setUnsaved: [false],
  });
});

test('only the top frame of our own page is answered', async () => {
  const { mainFrame } = window().webContents;
  const { url } = mainFrame;
  for (const frame of [null, { url }]) {
    await expect(invokeFrom(frame, channels.backend, 'startupFile', [])).rejects.toThrow('Only the studio');
  }
  mainFrame.url = 'about:blank';
  await expect(bridge.shell.setUnsaved(true)).rejects.toThrow('Only the studio');
  mainFrame.url = url;
});

test('a click in a native menu becomes a command, while keys are left to the page', async () => {
  const save = { command: 'save', label: 'Save', shortcut: 'CmdOrCtrl+S', enabled: true };
  await bridge.shell.setMenus([{ label: 'File', entries: [save, 'separator'] }]);
  const [item] = seen.menus.find(({ label }) => label === 'File').submenu;
  expect(item).toMatchObject({ label: 'Save', accelerator: 'CmdOrCtrl+S', registerAccelerator: false });
  const click = (triggeredByAccelerator) => eventsDuring(() => item.click(item, window(), { triggeredByAccelerator }));
  expect(click(false)).toEqual([{ type: 'command', command: 'save' }]);
  expect(click(true)).toEqual([]);
  await expect(bridge.shell.setMenus([{ label: 1 }])).rejects.toThrow('the menu is not valid');
});

test('dialogs give a path, or null when dismissed', async () => {
  dialog.showOpenDialog.mockResolvedValueOnce({ canceled: false, filePaths: ['/art/fox.png'] });
  expect(await bridge.shell.chooseFileToOpen([{ name: 'Pictures', extensions: ['png'] }])).toBe('/art/fox.png');
  dialog.showSaveDialog.mockResolvedValueOnce({ canceled: true, filePath: '' });
  expect(await bridge.shell.chooseFileToSave('fox.sinew', [])).toBeNull();
});

test('a name to save under gets its extension, and is asked about if that makes it another file’s', async () => {
  const save = (typed: string) => {
    dialog.showSaveDialog.mockResolvedValueOnce({ canceled: false, filePath: join(folder, typed) });
    return bridge.shell.chooseFileToSave('a/b.txt', [{ name: 'Text', extensions: ['txt'] }]);
  };
  expect(await save('new')).toBe(join(folder, 'new.txt'));
  expect(await save('private.txt')).toBe(join(folder, 'private.txt'));
  expect(dialog.showSaveDialog.mock.lastCall[1].defaultPath).toBe(join(folder, 'a_b.txt'));
  dialog.showMessageBox.mockResolvedValueOnce({ response: 0 }).mockResolvedValueOnce({ response: 1 });
  expect(await save('private')).toBeNull();
  expect(await save('private')).toBe(join(folder, 'private.txt'));
});

test('closing asks only about unsaved work, and obeys the answer', async () => {
  expect(isPrevented(window(), 'close')).toBe(false);
  expect(dialog.showMessageBoxSync).not.toHaveBeenCalled();
  await bridge.shell.setUnsaved(true);
  dialog.showMessageBoxSync.mockReturnValueOnce(0).mockReturnValueOnce(1);
  expect(isPrevented(window(), 'close')).toBe(true);
  expect(isPrevented(window(), 'close')).toBe(false);
});

test('files from the desktop open in the one window', () => {
  const events = eventsDuring(() => {
    expect(isPrevented(app, 'open-file', '/art/a.sts')).toBe(true);
    app.emit('second-instance', {}, [], '/', { file: '/art/b.sinew' });
  });
  expect(events).toEqual(['/art/a.sts', '/art/b.sinew'].map((path) => ({ type: 'openFile', path })));
  expect(window().focus).toHaveBeenCalled();
});

test('after a crash the page starts again, is offered the autosave, and gets a file that came meanwhile', async () => {
  const { webContents } = window();
  const project = createProject([createScene('Scene', { width: 8, height: 8 })]);
  await bridge.backend.autosave({ name: 'Lost', path: null, project });
  expect(await bridge.backend.abandonedWork()).toEqual([]);

  dialog.showMessageBox.mockResolvedValueOnce({ response: 0 });
  webContents.emit('render-process-gone', {}, { reason: 'oom' });
  await vi.waitFor(() => expect(webContents.reload).toHaveBeenCalled());
  webContents.emit('did-navigate');
  expect(eventsDuring(() => isPrevented(app, 'open-file', '/art/early.sts'))).toEqual([]);
  expect(await bridge.backend.startupFile()).toBe('/art/early.sts');
  expect(await bridge.backend.abandonedWork()).toMatchObject([{ name: 'Lost' }]);
  expect(isPrevented(window(), 'close')).toBe(false);
});

test('a second instance hands over its file and quits', async () => {
  app.requestSingleInstanceLock.mockReturnValueOnce(false);
  startApplication(locations, ['sinew', join(folder, 'b.sinew')]);
  await app.whenReady();
  expect(app.requestSingleInstanceLock).toHaveBeenLastCalledWith({ file: join(folder, 'b.sinew') });
  expect(app.quit).toHaveBeenCalled();
  expect(seen.windows).toHaveLength(1);
});
