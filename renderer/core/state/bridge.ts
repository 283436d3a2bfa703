import type { Backend, Bridge, Link, NativeShell } from '../../../shared/bridge/bridge.ts';

/** All are set once, before anything is drawn. */
export let backend: Backend;
export let shell: NativeShell | null = null;
export let link: Link | null = null;

export function adoptBridge(bridge: Bridge): void {
  ({ backend, shell, link } = bridge);
}
