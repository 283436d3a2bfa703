import { EventEmitter } from 'node:events';
import { readFile } from 'node:fs/promises';
import type * as Real from 'electron';
import { vi } from 'vitest';

/*
 * As much of Electron as the shell uses, for where its binary cannot run. Each part is checked against
 * Electron's own declarations, and IPC copies its values as Electron does.
 */

type Handler = Parameters<Real.IpcMain['handle']>[1];
type Frame = Pick<Real.WebFrameMain, 'url'>;

/** What the shell has set up, for a test to look at and to trigger. */
export const seen = {
  windows: [] as BrowserWindow[],
  handlers: new Map<string, Handler>(),
  schemes: new Map<string, Parameters<Real.Protocol['handle']>[1]>(),
  exposed: {} as Record<string, unknown>,
  menus: [] as (Real.MenuItemConstructorOptions | Real.MenuItem)[],
};

/** Emits an event that can be prevented, and tells whether it was. */
export function isPrevented(emitter: EventEmitter, name: string, ...parameters: unknown[]): boolean {
  const event: Real.Event = { defaultPrevented: false, preventDefault: vi.fn() };
  emitter.emit(name, event, ...parameters);
  return vi.mocked(event.preventDefault).mock.calls.length > 0;
}

export async function invokeFrom(
  senderFrame: Frame | null,
  channel: string,
  ...parameters: unknown[]
): Promise<unknown> {
  const event = { senderFrame } as Real.IpcMainInvokeEvent;
  return structuredClone(await seen.handlers.get(channel)?.(event, ...structuredClone(parameters)));
}

export const ipcRenderer = Object.assign(new EventEmitter(), {
  invoke: (channel, ...parameters) => invokeFrom(seen.windows[0].webContents.mainFrame, channel, ...parameters),
} satisfies Partial<Real.IpcRenderer>);

export const ipcMain = {
  handle: (channel, handler) => void seen.handlers.set(channel, handler),
} satisfies Partial<Real.IpcMain>;

export const contextBridge = {
  exposeInMainWorld: (name, api) => void Object.assign(seen.exposed, { [name]: api }),
} satisfies Partial<Real.ContextBridge>;

export const app = Object.assign(new EventEmitter(), {
  isPackaged: true,
  setName: vi.fn<Real.App['setName']>(),
  setPath: vi.fn<Real.App['setPath']>(),
  quit: vi.fn<Real.App['quit']>(),
  requestSingleInstanceLock: vi.fn<Real.App['requestSingleInstanceLock']>(() => true),
  whenReady: async () => {},
} satisfies Partial<Real.App>);

export const protocol = {
  registerSchemesAsPrivileged: vi.fn<Real.Protocol['registerSchemesAsPrivileged']>(),
  handle: (scheme, handler) => void seen.schemes.set(scheme, handler),
} satisfies Partial<Real.Protocol>;

export const net = {
  fetch: async (url) => new Response(await readFile(new URL(String(url)))),
} satisfies Partial<Real.Net>;

export const session = {
  defaultSession: {
    setPermissionRequestHandler: vi.fn<Real.Session['setPermissionRequestHandler']>(),
    setPermissionCheckHandler: vi.fn<Real.Session['setPermissionCheckHandler']>(),
  } satisfies Partial<Real.Session>,
};

export const dialog = {
  showOpenDialog: vi.fn<Real.Dialog['showOpenDialog']>(),
  showSaveDialog: vi.fn<Real.Dialog['showSaveDialog']>(),
  showMessageBox: vi.fn<Real.Dialog['showMessageBox']>(),
  showMessageBoxSync: vi.fn<Real.Dialog['showMessageBoxSync']>(),
};

export const Menu = {
  buildFromTemplate: (template) => {
    seen.menus = template;
    return {} as Real.Menu;
  },
  setApplicationMenu: vi.fn<typeof Real.Menu.setApplicationMenu>(),
} satisfies Partial<typeof Real.Menu>;

type WindowMethod = 'loadURL' | 'isDestroyed' | 'isMinimized' | 'restore' | 'focus' | 'setDocumentEdited';

export class BrowserWindow extends EventEmitter implements Pick<Real.BrowserWindow, WindowMethod> {
  readonly options: Real.BrowserWindowConstructorOptions;
  readonly webContents = Object.assign(new EventEmitter(), { mainFrame: { url: '' } satisfies Frame }, {
    send: (channel, ...parameters) => void ipcRenderer.emit(channel, {}, ...structuredClone(parameters)),
    reload: vi.fn<Real.WebContents['reload']>(),
    setWindowOpenHandler: vi.fn<Real.WebContents['setWindowOpenHandler']>(),
  } satisfies Partial<Real.WebContents>);
  isDestroyed = vi.fn(() => false);
  isMinimized = vi.fn(() => false);
  restore = vi.fn();
  focus = vi.fn();
  setDocumentEdited = vi.fn();

  constructor(options: Real.BrowserWindowConstructorOptions) {
    super();
    this.options = options;
    seen.windows.push(this);
  }

  async loadURL(url: string): Promise<void> {
    this.webContents.mainFrame.url = url;
  }
}
