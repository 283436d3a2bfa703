import { spawnSync } from 'node:child_process';
import { createRequire } from 'node:module';
import type { Locations } from '../../electron/backend/locations.ts';
import { withStatus } from '../terminal.ts';

const DOWNLOAD_TIME_LIMIT = 5 * 60_000;

/** The package fetches its binary when first asked for the path. A child process keeps its chatter off the terminal. */
function findBinary(): string | undefined {
  let entry: string;
  try {
    entry = createRequire(import.meta.url).resolve('electron');
  } catch {
    return undefined;
  }
  const { status, stdout } = spawnSync(process.execPath, ['--print', 'require(process.argv[1])', entry], {
    encoding: 'utf8',
    timeout: DOWNLOAD_TIME_LIMIT,
  });
  return status === 0 ? stdout.trim().split('\n').at(-1) : undefined;
}

/** Runs the desktop studio until it is closed. If it cannot run, gives the reason. */
export function runElectron({ main }: Locations, file: string | null): string | undefined {
  const { DISPLAY, WAYLAND_DISPLAY } = process.env;
  if (process.platform === 'linux' && !DISPLAY && !WAYLAND_DISPLAY) return 'There is no display for Electron';
  const binary = withStatus('Looking for Electron, and fetching it the first time…', findBinary);
  if (!binary) return "Electron's binary cannot be had";
  // Chromium refuses to run as root with its sandbox.
  const flags = process.getuid?.() === 0 ? ['--no-sandbox'] : [];
  const { status, signal } = spawnSync(binary, [main, ...flags, ...(file ? [file] : [])], {
    stdio: 'inherit',
    // Terminals inside other Electron programs set this, and it would turn ours into plain Node.
    env: { ...process.env, ELECTRON_RUN_AS_NODE: undefined },
  });
  return status === 0 || signal === 'SIGINT' || signal === 'SIGTERM' ? undefined : 'Electron failed';
}
