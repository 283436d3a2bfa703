import type { ReactNode } from 'react';
import { useAnimate } from '../../animate/state.ts';
import { count } from '../../core/controls/format.ts';
import { useDocument } from '../../core/state/document.ts';
import { useEditor, useSubject } from '../../core/state/editor.ts';
import { useExported } from '../../core/state/exported.ts';
import { cancelJob, useJobs } from '../../core/state/jobs.ts';
import { useAutosave } from '../../files/autosave.ts';
import { useLook } from '../../sequences/look.ts';
import { currentTool } from '../commands/toolboxes.ts';

export function StatusBar(): ReactNode {
  const inSequences = useEditor((state) => state.tab === 'sequences');
  const opened = useSubject();
  const subject = inSequences ? null : opened;
  const hasView = useLook((state) => state.camera !== null);
  const tool = subject && currentTool();
  const { format, encoded, error, stale } = useExported();
  // The hints of Animate say what a drag does to the keys.
  useAnimate((state) => state.autoKey);
  const kept = useAutosave((state) => state.kept);
  const autosaved = useDocument(({ history }) => history?.present === kept);
  const hint = subject && (subject.layer || tool?.onFootage) ? tool?.hint(subject) : undefined;
  const scene = subject?.scene;
  return (
    <footer className="status-bar">
      <span className="grow truncate" title={hint}>
        {hasView ? 'Drag to orbit; drag with the right or middle button to pan. The wheel zooms, and F fits.' : hint}
      </span>
      <Jobs />
      {autosaved && <span title="If Sinew stops now, it will offer this work at its next start.">Autosaved</span>}
      {scene && (
        <>
          <span>
            {scene.width} × {scene.height} · {count(scene.frameCount, 'frame')}
          </span>
          <span>
            Project as .{format}{' '}
            <output aria-label="Exported size" aria-busy={stale} className={error ? 'error-text' : undefined}>
              {error ?? (encoded ? count(encoded.bytes.length, 'byte') : '…')}
            </output>
          </span>
        </>
      )}
    </footer>
  );
}

/** Here they cover nothing, however long they take. */
function Jobs(): ReactNode {
  return useJobs((state) => state.jobs).map(({ id, label, done }) => (
    <span key={id} className="job row">
      <span className="truncate">{label}…</span>
      <progress aria-label={label} value={done ?? undefined} />
      <button type="button" className="button" onClick={() => cancelJob(id)}>
        Cancel
      </button>
    </span>
  ));
}
