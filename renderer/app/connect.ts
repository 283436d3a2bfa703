import { createBirpc } from 'birpc';
import type { Backend, Bridge, HostEvent, NativeShell } from '../../shared/bridge/bridge.ts';
import {
  decodeInSlices,
  type HostFunctions,
  type PageFunctions,
  socketOptions,
  socketPath,
} from '../../shared/bridge/socketProtocol.ts';
import { type Call, type Preloaded, remote } from '../../shared/bridge/wire.ts';
import { Interruption } from '../../shared/errors.ts';
import { nextTask } from '../core/state/nextTask.ts';

declare global {
  interface Window {
    sinew?: Preloaded;
  }
}

function openSocket(): Promise<WebSocket> {
  const socket = new WebSocket(`ws://${location.host}${socketPath}${location.search}`);
  socket.binaryType = 'arraybuffer';
  return new Promise((resolve, reject) => {
    socket.addEventListener('open', () => resolve(socket));
    socket.addEventListener('error', () => reject(new Error('Open the address that `sinew studio` printed.')));
  });
}

function lost(): Error {
  return new Interruption('The connection to `sinew studio` is lost.');
}

/** Gives the way to call the backend at the other end of a new socket. */
async function dial(page: PageFunctions): Promise<Call> {
  const socket = await openSocket();
  const host = createBirpc<HostFunctions, PageFunctions>(page, {
    ...socketOptions,
    post: (bytes) => socket.send(bytes),
    deserialize: (decoded) => decoded,
    on: (receive) =>
      socket.addEventListener('message', async ({ data }) => receive(await decodeInSlices(data, nextTask))),
  });
  socket.addEventListener('close', () => {
    host.$close(lost());
    page.notify({ type: 'disconnected' });
  });
  return (method, parameters) => (host.$closed ? Promise.reject(lost()) : host.callBackend(method, parameters));
}

async function connectToBrowserHost(): Promise<Bridge> {
  const listeners = new Set<(event: HostEvent) => void>();
  let lastWork = async (): Promise<void> => {};
  const page: PageFunctions = {
    notify(event: HostEvent): void {
      for (const listener of listeners) listener(event);
    },
    beforeReload: () => lastWork(),
  };
  let call = await dial(page);
  return {
    backend: remote<Backend>((method, parameters) => call(method, parameters)),
    shell: null,
    link: {
      async reconnect(): Promise<void> {
        call = await dial(page);
      },
      beforeReload(work: () => Promise<void>): void {
        lastWork = work;
      },
    },
    listen(listener: (event: HostEvent) => void): () => void {
      listeners.add(listener);
      return () => listeners.delete(listener);
    },
  };
}

/** The bridge of whichever host shows this page. */
export async function connect(): Promise<Bridge> {
  if (!window.sinew) return connectToBrowserHost();
  const { callBackend, callShell, listen } = window.sinew;
  return { backend: remote<Backend>(callBackend), shell: remote<NativeShell>(callShell), link: null, listen };
}
