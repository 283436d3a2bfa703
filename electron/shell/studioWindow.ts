import { join } from 'node:path';
import { BrowserWindow, dialog, ipcMain } from 'electron';
import type { HostEvent } from '../../shared/bridge/bridge.ts';
import { serve } from '../../shared/bridge/wire.ts';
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
function answer(window: BrowserWindow, channel: string, service: () => object): void {
  ipcMain.handle(channel, ({ senderFrame }, method: unknown, parameters: unknown) => {
    if (senderFrame !== window.webContents.mainFrame || !isOurs(senderFrame.url)) {
      throw new Error('Only the studio may use the bridge');
    }
    return serve(service())(method, parameters);
  });
}

/** Without its page the window is blank and its menus are dead. */
async function offerRestart(window: BrowserWindow): Promise<void> {
  const { response } = await dialog.showMessageBox(window, {
    type: 'error',
    message: 'The studio has stopped unexpectedly.',
    detail: 'Your files are as you last saved them. When it starts again, it will offer what it has autosaved.',
    buttons: ['Start Again', 'Quit'],
    cancelId: 1,
  });
  if (response === 0) window.webContents.reload();
  else window.destroy();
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
  window.webContents.on('will-attach-webview', (event) => event.preventDefault());
  window.webContents.setWindowOpenHandler(() => ({ action: 'deny' }));
  window.webContents.on('render-process-gone', (_event, { reason }) => {
    if (reason !== 'clean-exit') void offerRestart(window);
  });

  const emit = (event: HostEvent): void => {
    if (!window.isDestroyed()) window.webContents.send(channels.event, event);
  };
  let running = startBackend(options, emit);
  // A page listens for events from the time that it asks for its file. Until then, a file waits here.
  let isListening = false;
  let waitingFile = options.startupFile;
  const startupFile = async (): Promise<string | null> => {
    const file = waitingFile;
    [isListening, waitingFile] = [true, null];
    return file;
  };
  // A page that loads again gets a backend of its own, so that the autosave of the one before counts as abandoned.
  window.webContents.on('did-navigate', () => {
    if (!isListening) return;
    isListening = false;
    void running.close();
    running = startBackend(options, emit);
  });
  const shell = createNativeShell(window, emit);
  answer(window, channels.backend, () => ({ ...running.backend, startupFile }));
  answer(window, channels.shell, () => shell);
  window.on('closed', () => running.close());
  void window.loadURL(studioUrl);

  return {
    show(file: string | null): void {
      if (window.isMinimized()) window.restore();
      window.focus();
      if (file && isListening) emit({ type: 'openFile', path: file });
      else waitingFile = file ?? waitingFile;
    },
  };
}
