import type { Backend, Bridge, NativeShell } from '../../shared/bridge.ts';

/** Both are set once, before anything is drawn. */
export let backend: Backend;
export let shell: NativeShell | null = null;

export function adoptBridge(bridge: Bridge): void {
  ({ backend, shell } = bridge);
}
