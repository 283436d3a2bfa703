import { type BrowserWindow, dialog } from 'electron';
import { z } from 'zod';
import type { HostEvent, NativeShell } from '../../shared/bridge/bridge.ts';
import { validate } from '../../shared/document/schema.ts';
import { createFileDialogs } from './fileDialogs.ts';
import { showMenus } from './menus.ts';

const entrySchema = z.object({
  command: z.string(),
  label: z.string(),
  shortcut: z.string().nullable(),
  enabled: z.boolean(),
});
const menusSchema = z.array(z.object({ label: z.string(), entries: z.array(entrySchema.or(z.literal('separator'))) }));

function agreesToDiscard(window: BrowserWindow): boolean {
  const choice = dialog.showMessageBoxSync(window, {
    type: 'warning',
    message: 'Close without saving?',
    detail: 'The file will not have your changes. Sinew will offer what it has autosaved at its next start.',
    buttons: ['Keep Working', 'Close Without Saving'],
    defaultId: 0,
    cancelId: 0,
  });
  return choice === 1;
}

export function createNativeShell(window: BrowserWindow, emit: (event: HostEvent) => void): NativeShell {
  let unsaved = false;
  window.on('close', (event) => {
    if (unsaved && !agreesToDiscard(window)) event.preventDefault();
  });
  // A page that has just loaded has no work.
  window.webContents.on('did-navigate', () => {
    unsaved = false;
    window.setDocumentEdited(false);
  });

  return {
    ...createFileDialogs(window),
    setMenus: async (menus) =>
      showMenus(validate(menusSchema, menus, 'the menu'), (command) => emit({ type: 'command', command })),
    setUnsaved: async (flag) => {
      unsaved = validate(z.boolean(), flag, 'the flag');
      window.setDocumentEdited(unsaved);
    },
  };
}
