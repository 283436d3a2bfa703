import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import sirv from 'sirv';

/** Serves a folder on loopback to any origin, as a CDN does. */
export async function serveFolder(folder: string): Promise<{ origin: string; requests: string[]; close(): void }> {
  const requests: string[] = [];
  const files = sirv(folder, { dev: true });
  const server = createServer((request, response) => {
    requests.push(request.url ?? '');
    files(request, response.setHeader('Access-Control-Allow-Origin', '*'));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const origin = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  return { origin, requests, close: () => server.close().closeAllConnections() };
}
