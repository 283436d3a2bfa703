import { ArrowUp, File, Folder } from 'lucide-react';
import { type ReactNode, useCallback, useState } from 'react';
import type { FileFilter, FolderListing } from '../../shared/bridge/bridge.ts';
import { DraftInput } from '../core/controls/fields.tsx';
import { fileName, folderOf, withoutExtension } from '../core/controls/format.ts';
import { Modal } from '../core/controls/Modal.tsx';
import { Hint } from '../core/controls/panels.tsx';
import { useAnswer } from '../core/controls/useAnswer.ts';
import { backend } from '../core/state/bridge.ts';
import { matchesFilter } from './filters.ts';

interface FileDialogProps {
  title: string;
  filter: FileFilter;
  /** The name to suggest, or null to open a file. */
  saveAs: string | null;
  /** The answer is the folder that is named, or else the one that is shown. */
  wantsFolder?: boolean;
  onAnswer(path: string | null): void;
}

let lastFolder: string | null = null;

function resolvePath(folder: string, name: string): string {
  if (/^([a-z]:)?[\\/]/i.test(name)) return name;
  return folder.replace(/[\\/]$/, '') + (folder.startsWith('/') ? '/' : '\\') + name;
}

function list(folder: string): Promise<FolderListing | null> {
  return backend.listFolder(folder).catch(() => null);
}

/** Stands in for the system's dialog in a browser, showing the backend's disk. */
export function FileDialog({ title, filter, saveAs, wantsFolder, onAnswer }: FileDialogProps): ReactNode {
  const [folder, setFolder] = useState(lastFolder);
  const [name, setName] = useState(saveAs ?? '');
  const [toReplace, setToReplace] = useState<string | null>(null);
  const { value: listing, error } = useAnswer(useCallback(() => backend.listFolder(folder), [folder]));
  const entries = listing?.entries.filter((entry) => entry.isFolder || matchesFilter(entry.name, filter));

  function enterName(text: string): void {
    setName(text);
    setToReplace(null);
  }

  function enterFolder(path: string | null): void {
    setFolder(path);
    enterName(saveAs === null ? '' : fileName(name) || saveAs);
  }

  async function submit(text: string): Promise<void> {
    const typed = resolvePath(listing?.path ?? (await backend.listFolder(folder)).path, text.trim());
    const siblings = await list(folderOf(typed));
    const find = (path: string): { isFolder: boolean } | undefined =>
      siblings?.entries.find((entry) => entry.name === fileName(path));
    if (wantsFolder) {
      const chosen = find(typed)?.isFolder === false ? folderOf(typed) : typed;
      // The next dialog starts beside the folder, so that nothing is saved among the frames.
      lastFolder = (await list(chosen))?.parent ?? lastFolder;
      onAnswer(chosen);
      return;
    }
    if (find(typed)?.isFolder || fileName(typed) === '') {
      setFolder(typed);
      enterName(saveAs ?? '');
      return;
    }
    const path = saveAs === null || matchesFilter(typed, filter) ? typed : `${typed}.${filter.extensions[0]}`;
    if (saveAs !== null && find(path) && path !== toReplace) {
      setToReplace(path);
      return;
    }
    lastFolder = siblings?.path ?? lastFolder;
    onAnswer(path);
  }

  return (
    <Modal
      wide
      title={title}
      action={wantsFolder ? 'Use this folder' : saveAs === null ? 'Open' : toReplace ? 'Replace' : 'Save'}
      canSubmit={(wantsFolder || name.trim() !== '') && !error}
      onSubmit={() => submit(name)}
      onCancel={() => onAnswer(null)}
    >
      <div className="row">
        <button
          type="button"
          className="quiet-button"
          aria-label="Parent folder"
          disabled={!listing?.parent && !error}
          onClick={() => enterFolder(listing?.parent ?? null)}
        >
          <ArrowUp />
        </button>
        <DraftInput
          aria-label="Folder"
          value={listing?.path ?? folder ?? ''}
          onCommit={enterFolder}
          onKeyDownCapture={(event) => event.key === 'Enter' && event.preventDefault()}
        />
      </div>
      <div className="file-list">
        {error && <p className="error-text">{error}</p>}
        {entries?.length === 0 && <Hint>No {filter.name.toLowerCase()} in this folder.</Hint>}
        {entries?.map((entry) => (
          <button
            key={entry.path}
            type="button"
            className="list-row"
            aria-current={entry.name === name}
            onClick={() => (entry.isFolder ? enterFolder(entry.path) : enterName(entry.name))}
            onDoubleClick={() => entry.isFolder || submit(entry.name)}
          >
            {entry.isFolder ? <Folder className="folder" /> : <File />}
            <span className="truncate">{entry.name}</span>
          </button>
        ))}
      </div>
      <label className="field">
        <span>{wantsFolder ? 'Name' : 'File name'}</span>
        <input
          // biome-ignore lint/a11y/noAutofocus: a file dialog opens ready for a name.
          autoFocus
          spellCheck={false}
          value={name}
          onFocus={({ target }) => target.setSelectionRange(0, withoutExtension(name).length)}
          onChange={(event) => enterName(event.target.value)}
        />
      </label>
      {toReplace && (
        <p role="alert" className="warning-text">
          {fileName(toReplace)} already exists. Replace it?
        </p>
      )}
    </Modal>
  );
}
