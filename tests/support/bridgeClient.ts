import { vi } from 'vitest';
import { WebSocket } from 'ws';
import { connect } from '../../renderer/app/connect.ts';

/** The page's own end of the bridge, without a browser. */
export function connectTo(url: string) {
  vi.stubGlobal('window', {});
  vi.stubGlobal('location', new URL(url));
  vi.stubGlobal('WebSocket', WebSocket);
  return connect();
}
