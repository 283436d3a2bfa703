import { homedir } from 'node:os';
import { join } from 'node:path';

/** Where the parts of a built Sinew lie, and where it keeps the user's settings. */
export interface Locations {
  worker: string;
  painter: string;
  preload: string;
  main: string;
  renderer: string;
  player: string;
  resources: string;
  settings: string;
}

function settingsFolder(): string {
  const { SINEW_SETTINGS, APPDATA, XDG_CONFIG_HOME } = process.env;
  if (SINEW_SETTINGS) return SINEW_SETTINGS;
  if (process.platform === 'darwin') return join(homedir(), 'Library', 'Application Support', 'Sinew');
  return join(APPDATA || XDG_CONFIG_HOME || join(homedir(), '.config'), 'Sinew');
}

/** The build puts every script in one folder, so by default that is the folder of this one. */
export function locate(built: string = import.meta.dirname): Locations {
  return {
    worker: join(built, 'worker.js'),
    painter: join(built, 'painter.js'),
    preload: join(built, 'preload.cjs'),
    main: join(built, 'main.js'),
    renderer: join(built, 'renderer'),
    player: join(built, 'player'),
    resources: join(built, '..', 'resources'),
    settings: settingsFolder(),
  };
}
