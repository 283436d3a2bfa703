import { randomBytes, timingSafeEqual } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type IncomingMessage } from 'node:http';
import type { AddressInfo } from 'node:net';
import { setTimeout as delay } from 'node:timers/promises';
import { type BirpcReturn, createBirpc } from 'birpc';
import sirv from 'sirv';
import { type WebSocket, WebSocketServer } from 'ws';
import { type BackendOptions, type RunningBackend, startBackend } from '../../electron/backend/backend.ts';
import type { HostEvent } from '../../shared/bridge/bridge.ts';
import { contentSecurityPolicy } from '../../shared/bridge/contentSecurityPolicy.ts';
import {
  type HostFunctions,
  type PageFunctions,
  socketOptions,
  socketPath,
} from '../../shared/bridge/socketProtocol.ts';
import { serve } from '../../shared/bridge/wire.ts';
import { InputError } from '../../shared/errors.ts';

const ADDRESS = '127.0.0.1';
/** Any port, since a tunnel may bring the page in on another. */
const LOOPBACK_HOST = /^(127\.0\.0\.1|localhost|\[::1\])(:\d+)?$/;
/** The built scripts and styles are no secret, and a page cannot add its token to them. */
const PUBLIC_FILE = /^\/assets\/[\w.-]+$/;
const MAX_MESSAGE_BYTES = 2 ** 30;
/** A page in a tab that the browser has frozen does not answer. */
const PATIENCE_MILLISECONDS = 5000;

type Page = BirpcReturn<PageFunctions, HostFunctions>;

const HEADERS = new Map([
  ['Content-Security-Policy', contentSecurityPolicy],
  ['Cross-Origin-Resource-Policy', 'same-origin'],
  ['Referrer-Policy', 'no-referrer'],
  ['X-Content-Type-Options', 'nosniff'],
]);

export interface BrowserHost {
  /** With the token. */
  url: string;
  close(): Promise<void>;
}

/** Host guards against a foreign name that resolves to this machine, and Origin against foreign pages. */
function isLocal({ headers: { host, origin } }: IncomingMessage): boolean {
  return host !== undefined && LOOPBACK_HOST.test(host) && (origin === undefined || origin === `http://${host}`);
}

function hasToken({ url = '' }: IncomingMessage, token: string): boolean {
  const given = Buffer.from(new URLSearchParams(url.split('?')[1]).get('token') ?? '');
  return given.length === token.length && timingSafeEqual(given, Buffer.from(token));
}

/** A backend that can be started before its page has connected. */
interface Standby extends RunningBackend {
  notify?(event: HostEvent): void;
}

function standBy(options: BackendOptions): Standby {
  const standby: Standby = startBackend(options, (event) => standby.notify?.(event));
  return standby;
}

function carryBridge(socket: WebSocket, standby: Standby): Page {
  const { backend, close } = standby;
  standby.notify = (event) => void page.notify(event).catch(() => {});
  const page = createBirpc<PageFunctions, HostFunctions>(
    { callBackend: serve(backend) },
    {
      ...socketOptions,
      eventNames: ['notify'],
      post: (bytes) => socket.send(bytes),
      on: (receive) =>
        socket.on('message', async (bytes) => {
          try {
            await receive(bytes);
          } catch {
            socket.close(1007, 'Not a message of the bridge');
          }
        }),
    },
  );
  socket.on('error', () => socket.terminate());
  socket.on('close', () => {
    page.$close();
    void close();
  });
  return page;
}

/** A page that is being reloaded runs on until the new one arrives, and can autosave its last edits meanwhile. */
async function letAutosave(pages: Set<Page>): Promise<void> {
  const answers = Promise.allSettled([...pages].map((page) => page.beforeReload()));
  await Promise.race([answers, delay(PATIENCE_MILLISECONDS, null, { ref: false })]);
}

/** Serves the studio and its bridge to this machine only. Port 0 takes a free one. */
export async function startBrowserHost(options: BackendOptions, port: number): Promise<BrowserHost> {
  const token = randomBytes(24).toString('base64url');
  const sendFile = sirv(options.locations.renderer, { dev: true });
  const pages = new Set<Page>();
  const server = createServer(async (request, response) => {
    response.setHeaders(HEADERS);
    const isAsset = PUBLIC_FILE.test(request.url ?? '');
    if (isLocal(request) && (isAsset || hasToken(request, token))) {
      if (!isAsset) await letAutosave(pages);
      // Nothing here is fetched in parts, and sirv throws on a range that ends before it starts.
      delete request.headers.range;
      sendFile(request, response);
    } else {
      response.writeHead(403, { 'Content-Type': 'text/plain' }).end('Open the address that `sinew studio` printed.\n');
    }
  });
  try {
    await once(server.listen(port, ADDRESS), 'listening');
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    throw new InputError(`port ${port} cannot be used: ${code === 'EADDRINUSE' ? 'it is taken' : code}`);
  }

  const sockets = new WebSocketServer({
    server,
    path: socketPath,
    maxPayload: MAX_MESSAGE_BYTES,
    verifyClient: ({ req }, answer) => answer(isLocal(req) && hasToken(req, token), 403),
  });
  // The first warms up while the browser starts.
  const waiting = [standBy(options)];
  sockets.on('connection', (socket) => {
    const page = carryBridge(socket, waiting.pop() ?? standBy(options));
    pages.add(page);
    socket.on('close', () => pages.delete(page));
  });

  return {
    url: `http://${ADDRESS}:${(server.address() as AddressInfo).port}/?token=${token}`,
    async close(): Promise<void> {
      for (const socket of sockets.clients) socket.terminate();
      server.close().closeAllConnections();
      await Promise.all([once(server, 'close'), waiting.pop()?.close()]);
    },
  };
}
