import { ImagePlus } from 'lucide-react';
import { type ReactNode, useLayoutEffect, useState } from 'react';
import { useDialogs } from '../../core/state/dialogs.ts';
import { tellError } from '../../core/state/messages.ts';
import { openDropped } from '../open.ts';

/** The whole window takes files. */
export function DropTarget(): ReactNode {
  const [hovering, setHovering] = useState(false);

  useLayoutEffect(() => {
    const listening = new AbortController();
    const options = { signal: listening.signal };
    const wanted = (event: DragEvent): boolean =>
      (event.dataTransfer?.types.includes('Files') ?? false) && useDialogs.getState().dialogs.length === 0;
    const over = (event: DragEvent): void => {
      event.preventDefault();
      setHovering(wanted(event));
    };
    // Left alone, the browser would leave the studio to show what was dropped.
    const drop = (event: DragEvent): void => {
      event.preventDefault();
      setHovering(false);
      if (!wanted(event) || !event.dataTransfer) return;
      const { files, items } = event.dataTransfer;
      const entry = files.length === 1 ? [...items].find(({ kind }) => kind === 'file')?.webkitGetAsEntry() : null;
      openDropped([...files], entry?.isDirectory ? (entry as FileSystemDirectoryEntry) : null).catch(tellError);
    };
    window.addEventListener('dragover', over, options);
    window.addEventListener('dragleave', (event) => event.relatedTarget ?? setHovering(false), options);
    window.addEventListener('drop', drop, options);
    return () => listening.abort();
  }, []);

  if (!hovering) return null;
  return (
    <div className="drop-target empty">
      <ImagePlus className="large" />
      <h2>Drop to open</h2>
    </div>
  );
}
