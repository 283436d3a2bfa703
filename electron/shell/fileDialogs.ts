import { existsSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { type BrowserWindow, dialog, type OpenDialogOptions } from 'electron';
import { z } from 'zod';
import type { FileFilter, NativeShell } from '../../shared/bridge/bridge.ts';
import { validate } from '../../shared/document/schema.ts';

type FileDialogs = Pick<NativeShell, 'chooseFileToOpen' | 'chooseFolder' | 'chooseFileToSave'>;

const filtersSchema = z.array(z.object({ name: z.string(), extensions: z.array(z.string()) }));

/** Dialogs on Linux give back the name as it was typed. */
function withExtension(path: string, filters: FileFilter[]): string {
  const extensions = filters.flatMap((filter) => filter.extensions);
  const isFine =
    extensions.length === 0 || extensions.some((extension) => path.toLowerCase().endsWith(`.${extension}`));
  return isFine ? path : `${path}.${extensions[0]}`;
}

async function agreesToReplace(window: BrowserWindow, path: string): Promise<boolean> {
  const { response } = await dialog.showMessageBox(window, {
    type: 'warning',
    message: `Replace ${basename(path)}?`,
    buttons: ['Cancel', 'Replace'],
    defaultId: 0,
    cancelId: 0,
  });
  return response === 1;
}

export function createFileDialogs(window: BrowserWindow): FileDialogs {
  // Without a path, every dialog would start in Downloads.
  let lastFolder: string | undefined;
  const remember = (path: string | undefined): string | null => {
    if (path) lastFolder = dirname(path);
    return path || null;
  };
  const chooseExisting = async (options: OpenDialogOptions): Promise<string | null> =>
    remember((await dialog.showOpenDialog(window, { ...options, defaultPath: lastFolder })).filePaths[0]);

  return {
    chooseFileToOpen: async (filters) =>
      chooseExisting({ filters: validate(filtersSchema, filters, 'the filter'), properties: ['openFile'] }),
    chooseFolder: async () => chooseExisting({ properties: ['openDirectory', 'createDirectory'] }),
    chooseFileToSave: async (suggestedName, filters) => {
      const name = validate(z.string(), suggestedName, 'the name').replace(/[\\/]/g, '_');
      const { canceled, filePath } = await dialog.showSaveDialog(window, {
        defaultPath: join(lastFolder ?? '', name),
        filters: validate(filtersSchema, filters, 'the filter'),
        properties: ['createDirectory', 'showOverwriteConfirmation'],
      });
      if (canceled) return null;
      const path = withExtension(filePath, filters);
      // The dialog has asked only about the name that was typed.
      const isUnasked = path !== filePath && existsSync(path);
      return isUnasked && !(await agreesToReplace(window, path)) ? null : remember(path);
    },
  };
}
