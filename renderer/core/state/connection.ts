import { create } from 'zustand';
import type { Link } from '../../../shared/bridge/bridge.ts';
import { tell } from './messages.ts';

export const useConnection = create<{ status: 'connected' | 'reconnecting' | 'lost' }>(() => ({ status: 'connected' }));

export function isConnected(): boolean {
  return useConnection.getState().status === 'connected';
}

/** It succeeds only if the same `sinew studio` is still running, since another has another token. */
export async function reconnect(link: Link): Promise<boolean> {
  useConnection.setState({ status: 'reconnecting' });
  try {
    await link.reconnect();
  } catch {
    useConnection.setState({ status: 'lost' });
    return false;
  }
  useConnection.setState({ status: 'connected' });
  tell('warning', 'The connection to Sinew was lost, and is back.');
  return true;
}
