import type { FileFilter } from '../../shared/bridge/bridge.ts';
import { safeFileName } from '../../shared/fileName.ts';
import { shell } from '../core/state/bridge.ts';
import { ask } from '../core/state/dialogs.ts';
import { FileDialog } from './FileDialog.tsx';
import { pictureFilter } from './filters.ts';

export function chooseFileToOpen(title: string, filter: FileFilter): Promise<string | null> {
  if (shell) return shell.chooseFileToOpen([filter]);
  return ask<string>((answer) => <FileDialog title={title} filter={filter} saveAs={null} onAnswer={answer} />);
}

export function chooseFolder(
  title: string,
  filter = pictureFilter,
  suggestion: string | null = null,
): Promise<string | null> {
  if (shell) return shell.chooseFolder();
  return ask<string>((answer) => (
    <FileDialog
      wantsFolder
      title={title}
      filter={filter}
      saveAs={suggestion && safeFileName(suggestion)}
      onAnswer={answer}
    />
  ));
}

export function chooseFileToSave(title: string, name: string, filter: FileFilter): Promise<string | null> {
  const suggestion = `${safeFileName(name)}.${filter.extensions[0]}`;
  if (shell) return shell.chooseFileToSave(suggestion, [filter]);
  return ask<string>((answer) => <FileDialog title={title} filter={filter} saveAs={suggestion} onAnswer={answer} />);
}
