import { create } from 'zustand';
import type { Encoded, Inspection, JobId } from '../../shared/bridge.ts';
import { newId } from '../../shared/project/create.ts';
import type { Project } from '../../shared/project/document.ts';
import { backend } from './bridge.ts';
import { useDocument } from './document.ts';
import { useEditor } from './editor.ts';
import { describeError } from './messages.ts';

/** The open project as `.sts`, kept up to date in the background. While `stale`, the rest is from before an edit. */
interface ExportedState {
  encoded: Encoded | null;
  /** Made only while something shows it. */
  inspection: Inspection | null;
  error: string | null;
  stale: boolean;
}

const QUIET_MILLISECONDS = 250;
const nothing: ExportedState = { encoded: null, inspection: null, error: null, stale: false };

export const useExported = create<ExportedState>(() => nothing);

export function keepExportedFresh(): void {
  let asked: { project: Project | undefined; decode: boolean } = { project: undefined, decode: false };
  let timer: ReturnType<typeof setTimeout> | undefined;
  let running = false;

  // One job at a time: a burst of edits costs one more encoding, and no worker is torn down to cancel a short job.
  async function refresh(): Promise<void> {
    const mine = asked;
    if (running || !mine.project) return;
    const { serial } = useDocument.getState();
    running = true;
    const result = await exportProject(newId(), mine.project, mine.decode);
    running = false;
    const stale = mine !== asked;
    // A size from just before the latest edit is better than none.
    if (serial === useDocument.getState().serial) useExported.setState({ ...result, stale });
    if (stale) await refresh();
  }

  function check(): void {
    const project = useDocument.getState().history?.present;
    const { tab, canvasMode } = useEditor.getState();
    const decode = tab === 'inspect' || canvasMode === 'decoded';
    if (project === asked.project && (asked.decode || !decode)) return;
    clearTimeout(timer);
    timer = setTimeout(refresh, project === asked.project ? 0 : QUIET_MILLISECONDS);
    asked = { project, decode };
    useExported.setState({ stale: project !== undefined });
  }

  useDocument.subscribe((state, before) => {
    if (state.serial !== before.serial) useExported.setState(nothing);
    check();
  });
  useEditor.subscribe(check);
}

async function exportProject(job: JobId, project: Project, decode: boolean): Promise<ExportedState> {
  try {
    const encoded = await backend.encode(job, { project, pictures: {} }, { format: 'sts' });
    const inspection = decode ? await backend.inspect(job, 'project.sts', encoded.bytes) : null;
    return { ...nothing, encoded, inspection };
  } catch (error) {
    return { ...nothing, error: describeError(error) };
  }
}
