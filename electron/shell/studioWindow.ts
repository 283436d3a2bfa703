import { join } from 'node:path';
import { BrowserWindow, ipcMain } from 'electron';
import type { HostEvent } from '../../shared/bridge.ts';
import { serve } from '../../shared/wire.ts';
import { type BackendOptions, startBackend } from '../backend/backend.ts';
import { channels } from './channels.ts';
import { showMenus } from './menus.ts';
import { createNativeShell } from './nativeShell.ts';
import { isOurs, studioUrl } from './pages.ts';

export interface StudioWindow {
  /** Brings it to the front, and opens the file if there is one. */
  show(file: string | null): void;
}

/** Answers on `channel`, but only to our own page in the window's top frame. */
function answer(window: BrowserWindow, channel: string, service: object): void {
  const call = serve(service);
  ipcMain.handle(channel, ({ senderFrame }, method: unknown, parameters: unknown) => {
    if (senderFrame !== window.webContents.mainFrame || !isOurs(senderFrame.url)) {
      throw new Error('Only the studio may use the bridge');
    }
    return call(method, parameters);
  });
}

export function openStudioWindow(options: BackendOptions): StudioWindow {
  const { preload, resources } = options.locations;
  // Electron's default menu can reload the page, which would lose the document.
  showMenus([], () => {});
  const window = new BrowserWindow({
    width: 1440,
    height: 900,
    minWidth: 960,
    minHeight: 600,
    backgroundColor: '#16171b',
    icon: join(resources, 'icons', 'icon.png'),
    webPreferences: { preload, sandbox: true, contextIsolation: true, nodeIntegration: false, spellcheck: false },
  });
  window.webContents.on('will-navigate', (event) => event.preventDefault());
  window.webContents.setWindowOpenHandler(() => ({ action: 'deny' }));

  const emit = (event: HostEvent): void => {
    if (!window.isDestroyed()) window.webContents.send(channels.event, event);
  };
  const { backend, close } = startBackend(options, emit);
  answer(window, channels.backend, backend);
  answer(window, channels.shell, createNativeShell(window, emit));
  window.on('closed', close);
  void window.loadURL(studioUrl);

  return {
    show(file: string | null): void {
      if (window.isMinimized()) window.restore();
      window.focus();
      if (file) emit({ type: 'openFile', path: file });
    },
  };
}
