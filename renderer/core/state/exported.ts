import { create } from 'zustand';
import type { Inspection, JobId, StreamFormat } from '../../../shared/bridge/bridge.ts';
import type { Encoded } from '../../../shared/codecs/encoded.ts';
import { usualFormat } from '../../../shared/codecs/losses.ts';
import { newId } from '../../../shared/document/create.ts';
import type { Project } from '../../../shared/document/document.ts';
import { hasPending } from '../../../shared/editing/art/pending.ts';
import { unpackInspection } from '../../../shared/inspect/packedInspection.ts';
import { paintOf } from '../../../shared/runtime/paint.ts';
import { backend } from './bridge.ts';
import { isConnected, useConnection } from './connection.ts';
import { picturesOf, useDocument } from './document.ts';
import { useEditor } from './editor.ts';
import { describeError } from './messages.ts';

/** The open project as it would be exported, kept up to date in the background. While `stale`, the rest is from before an edit. */
interface ExportedState {
  format: StreamFormat;
  encoded: Encoded | null;
  /** Made only while something shows it. */
  inspection: Inspection | null;
  error: string | null;
  stale: boolean;
}

const QUIET_MILLISECONDS = 250;
const nothing: ExportedState = { format: 'sts', encoded: null, inspection: null, error: null, stale: false };

export const useExported = create<ExportedState>(() => nothing);

export function keepExportedFresh(): void {
  let asked: { project: Project | undefined; decode: boolean } = { project: undefined, decode: false };
  let timer: ReturnType<typeof setTimeout> | undefined;
  let running = false;

  // One job at a time: a burst of edits costs one more encoding, and no worker is torn down to cancel a short job.
  async function refresh(): Promise<void> {
    const mine = asked;
    // Encoding would vectorize what is waiting a second time. Its arrival asks again.
    if (running || !mine.project || hasPending(mine.project)) return;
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
  useConnection.subscribe(() => {
    if (!isConnected()) return;
    asked = { project: undefined, decode: false };
    check();
  });
}

async function exportProject(job: JobId, project: Project, decode: boolean): Promise<ExportedState> {
  const format = usualFormat(project);
  try {
    // It is sent after every edit, so it goes without the pictures that no layer shows.
    const layers = project.scenes.flatMap((scene) => scene.actors).flatMap((actor) => actor.layers);
    const pictures = picturesOf(
      layers.filter((layer) => paintOf(layer, useDocument.getState().pictures)?.kind === 'picture'),
    );
    const encoded = await backend.encode(
      job,
      { project, pictures },
      format === 'sts' ? { format } : { format, texture: 'mixed' },
    );
    const inspection = decode ? unpackInspection(await backend.inspect(job, `project.${format}`, encoded.bytes)) : null;
    return { ...nothing, format, encoded, inspection };
  } catch (error) {
    return { ...nothing, format, error: describeError(error) };
  }
}
