import { createSocket, type Socket as DatagramSocket } from 'node:dgram';
import { once } from 'node:events';
import { createServer, type Server, type Socket } from 'node:net';
import { addressOf, codeOf, type Endpoint, networking, spell } from './endpoint.ts';

/** Some seconds of a stream, for when the receiver is kept from running. */
const RECEIVE_BUFFER_BYTES = 2 ** 22;
const FREE_PORT_ATTEMPTS = 8;

/** One port number, held for both UDP and TCP. */
interface Port {
  endpoint: Endpoint;
  datagrams: DatagramSocket;
  server: Server;
  close(): void;
}

/** Port 0 takes any that is free. */
export function openPort(wanted: Endpoint): Promise<Port> {
  return networking(`${spell(wanted)}: cannot listen`, async () => {
    const { address, type } = await addressOf(wanted.host);
    for (let attempt = 1; ; attempt++) {
      try {
        return await bind(address, type, wanted.port);
      } catch (error) {
        // A number that is free for UDP may be taken for TCP.
        if (wanted.port !== 0 || codeOf(error) !== 'EADDRINUSE' || attempt === FREE_PORT_ATTEMPTS) throw error;
      }
    }
  });
}

async function bind(host: string, type: 'udp4' | 'udp6', wantedPort: number): Promise<Port> {
  const server = createServer();
  const datagrams = createSocket(type);
  const connections = new Set<Socket>();
  server.on('connection', (socket) => connections.add(socket.once('close', () => connections.delete(socket))));
  const close = (): void => {
    server.close();
    datagrams.close();
    for (const socket of connections) socket.destroy();
  };
  try {
    await once(datagrams.bind(wantedPort, host), 'listening');
    enlarge(datagrams, RECEIVE_BUFFER_BYTES);
    // TCP comes last, since a sender that is waiting connects at once.
    const { port } = datagrams.address();
    await once(server.listen({ host, port }), 'listening');
    return { endpoint: { host, port }, datagrams, server, close };
  } catch (error) {
    close();
    throw error;
  }
}

/** Linux grants what it can, while other systems refuse a size above their limit. */
function enlarge(socket: DatagramSocket, bytes: number): void {
  try {
    if (bytes > socket.getRecvBufferSize()) socket.setRecvBufferSize(bytes);
  } catch {
    enlarge(socket, bytes / 2);
  }
}
