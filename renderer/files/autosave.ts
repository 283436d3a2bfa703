import { create } from 'zustand';
import type { AbandonedWork } from '../../shared/bridge/bridge.ts';
import type { Project } from '../../shared/document/document.ts';
import { backend, link } from '../core/state/bridge.ts';
import { isConnected, useConnection } from '../core/state/connection.ts';
import { gestureEnded, isUnsaved, useDocument } from '../core/state/document.ts';
import { runJob } from '../core/state/jobs.ts';
import { describeError, tell, tellError } from '../core/state/messages.ts';
import { adoptProject } from './adopt.ts';

/** From the first edit that has not been kept. */
const DELAY_MILLISECONDS = 3000;

/** The project that would come back if the process were killed now. */
export const useAutosave = create<{ kept: Project | null }>(() => ({ kept: null }));

let turn: Promise<unknown> = Promise.resolve();
let keptSerial = 0;

/** Makes the backend's copy that of the unsaved work, or removes it if there is none. */
async function synchronize(): Promise<void> {
  await gestureEnded();
  const state = useDocument.getState();
  const { history, pictures, name, path, fingerprint, serial } = state;
  const project = history && isUnsaved(state) ? history.present : null;
  if (useAutosave.getState().kept && (!project || serial !== keptSerial)) {
    await backend.discardAutosave(null);
    useAutosave.setState({ kept: null });
  }
  if (!project || project === useAutosave.getState().kept) return;
  const work = { name, path, fingerprint, project };
  const missing = await backend.autosave(work);
  // One at a time, so that packing them never holds up the interface.
  for (const id of missing) await backend.autosavePictures({ [id]: pictures[id] });
  if (missing.length > 0) await backend.autosave(work);
  keptSerial = serial;
  useAutosave.setState({ kept: project });
}

function autosaveNow(): Promise<void> {
  const done = turn.then(synchronize);
  turn = done.catch(() => {});
  return done;
}

export function keepAutosaving(): void {
  let timer: ReturnType<typeof setTimeout> | undefined;
  let failing = false;

  async function save(): Promise<void> {
    clearTimeout(timer);
    timer = undefined;
    try {
      await autosaveNow();
      failing = false;
    } catch (error) {
      // A lost connection speaks for itself.
      if (!isConnected()) return;
      if (!failing) tell('warning', `Your work cannot be autosaved, so save it yourself. ${describeError(error)}`);
      failing = true;
    }
  }

  useDocument.subscribe((state, before) => {
    if (state.history === before.history && state.saved === before.saved) return;
    if (isUnsaved(state)) timer ??= setTimeout(save, DELAY_MILLISECONDS);
    else save();
  });
  // A window that is left may never run again.
  for (const type of ['blur', 'beforeunload']) window.addEventListener(type, save);
  link?.beforeReload(save);
  if (link) moveOnReconnection();
}

/** A new connection has a new backend, to which the copy that the old one kept is another window's. */
function moveOnReconnection(): void {
  let id = backend.autosaveId().catch(() => null);
  useConnection.subscribe(async () => {
    if (!isConnected()) return;
    const former = id;
    id = backend.autosaveId().catch(() => null);
    useAutosave.setState({ kept: null });
    try {
      await autosaveNow();
      const formerId = await former;
      if (formerId) await backend.discardAutosave(formerId);
    } catch (error) {
      tellError(error);
    }
  });
}

/** The old copy goes only once the recovered work has one of its own. */
export async function recoverWork({ id, name, path, fingerprint }: AbandonedWork): Promise<void> {
  const recovered = await runJob(`Recovering ${name}`, (job) => backend.readAutosave(job, id));
  if (!recovered || !(await adoptProject(recovered.bundle, name, path, fingerprint))) return;
  useDocument.setState({ saved: null });
  if (recovered.warnings.length > 0) tell('warning', recovered.warnings.join('\n'));
  await autosaveNow();
  await backend.discardAutosave(id);
}
