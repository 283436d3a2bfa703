import { mkdirSync } from 'node:fs';
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { app, session } from 'electron';
import type { Locations } from '../backend/locations.ts';
import { registerScheme, serveRenderer } from './pages.ts';
import { openStudioWindow, type StudioWindow } from './studioWindow.ts';

/** Unless packaged, the first plain argument is the script that Electron runs. */
function fileNamedIn(argv: string[], folder: string): string | null {
  const plain = argv.slice(1).filter((argument) => !argument.startsWith('-'));
  const file = plain[app.isPackaged ? 0 : 1];
  if (!file) return null;
  // A desktop on Linux may hand over a file as an address.
  return file.startsWith('file:///') ? fileURLToPath(file) : resolve(folder, file);
}

/** One instance with one window. Files that are opened from outside go to that window. */
export function startApplication(locations: Locations, argv: string[]): void {
  app.setName('Sinew');
  // The lock below is on this folder, so a Sinew with other settings is another instance.
  const profile = resolve(locations.settings, 'window');
  mkdirSync(profile, { recursive: true });
  app.setPath('userData', profile);
  const folder = process.cwd();
  let startupFile = fileNamedIn(argv, folder);
  // Chromium reorders the arguments that it passes on, so the second instance names its file itself.
  if (!app.requestSingleInstanceLock({ file: startupFile })) {
    app.quit();
    return;
  }

  let studio: StudioWindow | undefined;
  const show = (file: string | null): void => {
    if (studio) studio.show(file);
    else startupFile = file ?? startupFile;
  };
  app.on('second-instance', (_event, _argv, _folder, sent) => show((sent as { file: string | null }).file));
  // macOS sends this in place of an argument, and may do so before the application is ready.
  app.on('open-file', (event, file) => {
    event.preventDefault();
    show(file);
  });
  app.on('window-all-closed', () => app.quit());

  registerScheme();
  void app.whenReady().then(() => {
    session.defaultSession.setPermissionRequestHandler((_contents, _permission, grant) => grant(false));
    session.defaultSession.setPermissionCheckHandler(() => false);
    serveRenderer(locations.renderer);
    studio = openStudioWindow({ locations, folder, startupFile });
  });
}
