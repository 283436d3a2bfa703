import { contextBridge, type IpcRendererEvent, ipcRenderer } from 'electron';
import type { HostEvent } from '../shared/bridge/bridge.ts';
import type { Preloaded } from '../shared/bridge/wire.ts';
import { channels } from './shell/channels.ts';

const preloaded: Preloaded = {
  callBackend: (method, parameters) => ipcRenderer.invoke(channels.backend, method, parameters),
  callShell: (method, parameters) => ipcRenderer.invoke(channels.shell, method, parameters),
  listen(listener: (event: HostEvent) => void): () => void {
    // Electron's own event stays here: it would hand the page all of `ipcRenderer`.
    const forward = (_sender: IpcRendererEvent, event: HostEvent): void => listener(event);
    ipcRenderer.on(channels.event, forward);
    return () => void ipcRenderer.off(channels.event, forward);
  },
};

contextBridge.exposeInMainWorld('sinew', preloaded);
