import { createBirpc } from 'birpc';
import type { Backend, Bridge, HostEvent, NativeShell } from '../../shared/bridge.ts';
import {
  decodeInSlices,
  type HostFunctions,
  type PageFunctions,
  socketOptions,
  socketPath,
} from '../../shared/socketProtocol.ts';
import { type Preloaded, remote } from '../../shared/wire.ts';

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

/** Unlike a timer, a message is not held back in a hidden tab. */
function nextTask(): Promise<void> {
  return new Promise((resolve) => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = (): void => resolve(port1.close());
    port2.postMessage(null);
  });
}

async function connectToBrowserHost(): Promise<Bridge> {
  const socket = await openSocket();
  const listeners = new Set<(event: HostEvent) => void>();
  const notify = (event: HostEvent): void => {
    for (const listener of listeners) listener(event);
  };
  const host = createBirpc<HostFunctions, PageFunctions>(
    { notify },
    {
      ...socketOptions,
      post: (bytes) => socket.send(bytes),
      deserialize: (decoded) => decoded,
      on: (receive) =>
        socket.addEventListener('message', async ({ data }) => receive(await decodeInSlices(data, nextTask))),
    },
  );
  const lost = (): Error => new Error('The connection to `sinew studio` is lost.');
  socket.addEventListener('close', () => {
    host.$close(lost());
    notify({ type: 'disconnected' });
  });
  return {
    backend: remote<Backend>((method, parameters) =>
      host.$closed ? Promise.reject(lost()) : host.callBackend(method, parameters),
    ),
    shell: null,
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
  return { backend: remote<Backend>(callBackend), shell: remote<NativeShell>(callShell), listen };
}
