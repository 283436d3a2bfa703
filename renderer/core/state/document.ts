import { create } from 'zustand';
import type { Fingerprint } from '../../../shared/bridge/bridge.ts';
import type { Bundle, Layer, Pictures, Project } from '../../../shared/document/document.ts';
import { rebake } from '../../../shared/editing/animating/dynamics.ts';
import { type History, mapHistory, record, startHistory } from '../../../shared/editing/history.ts';

/* The only place where the document changes. */

interface Gesture {
  label: string;
  /** What the gesture has made of the present so far. */
  project: Project;
}

interface DocumentState {
  /** Counts the projects opened, so that late results can tell that theirs is gone. */
  serial: number;
  history: History<Project> | null;
  gesture: Gesture | null;
  /** Only ever added to, since any step of the history may need one. */
  pictures: Pictures;
  name: string;
  path: string | null;
  /** Of the file at `path`, as it was opened or last saved. */
  fingerprint: Fingerprint | undefined;
  /** The project as it was opened or last saved. */
  saved: Project | null;
  /** What will be `saved` once the save under way is done. */
  saving: Project | null;
}

export const useDocument = create<DocumentState>(() => ({
  serial: 0,
  history: null,
  gesture: null,
  pictures: {},
  name: '',
  path: null,
  fingerprint: undefined,
  saved: null,
  saving: null,
}));

/** What the user sees, a gesture under way included. */
export function shownProject(state: DocumentState = useDocument.getState()): Project | null {
  return state.gesture?.project ?? state.history?.present ?? null;
}

export function hasProject(): boolean {
  return useDocument.getState().history !== null;
}

export function isUnsaved({ history, saved }: DocumentState = useDocument.getState()): boolean {
  return history !== null && history.present !== saved;
}

export function replaceDocument(
  bundle: Bundle | null,
  name: string,
  path: string | null,
  fingerprint?: Fingerprint,
): void {
  useDocument.setState(({ serial }) => ({
    serial: serial + 1,
    history: bundle && startHistory(bundle.project),
    gesture: null,
    pictures: bundle?.pictures ?? {},
    saved: bundle?.project ?? null,
    name,
    path,
    fingerprint,
  }));
}

/** Springs and pins are baked again here, so no edit has to think of them. */
function commit(history: History<Project>, label: string, project: Project): History<Project> {
  return record(history, label, rebake(history.present, project));
}

/** One undo step. During a gesture it starts again from the gesture's snapshot, replacing the edit before it. */
export function editProject(label: string, edit: (project: Project) => Project): void {
  const { history, gesture } = useDocument.getState();
  if (!history) return;
  const project = edit(history.present);
  useDocument.setState(gesture ? { gesture: { label, project } } : { history: commit(history, label, project) });
}

/** For what is worked out from the document and is no edit. It changes every step alike, and leaves no unsaved work. */
export function amendDocument(amend: (project: Project) => Project): void {
  const { history, saved, saving } = useDocument.getState();
  if (!history) return;
  useDocument.setState({
    history: mapHistory(history, amend),
    saved: saved && amend(saved),
    saving: saving && amend(saving),
  });
}

export function addPictures(added: Pictures): void {
  useDocument.setState(({ pictures }) => ({ pictures: { ...added, ...pictures } }));
}

export function beginGesture(): void {
  useDocument.setState(({ history }) => ({ gesture: history && { label: '', project: history.present } }));
}

export function endGesture(outcome: 'keep' | 'discard'): void {
  const { history, gesture } = useDocument.getState();
  if (!history || !gesture) return;
  const kept = outcome === 'keep' ? commit(history, gesture.label, gesture.project) : history;
  useDocument.setState({ history: kept, gesture: null });
}

/** A job's result waits for this, so as not to become part of a drag. */
export function gestureEnded(): Promise<void> {
  return new Promise((resolve) => {
    const check = (): void => {
      if (useDocument.getState().gesture) return;
      stop();
      resolve();
    };
    const stop = useDocument.subscribe(check);
    check();
  });
}

export function travel(step: (history: History<Project>) => History<Project>): void {
  const { history, gesture } = useDocument.getState();
  if (history && !gesture) useDocument.setState({ history: step(history) });
}

export function picturesOf(layers: Layer[]): Pictures {
  const { pictures } = useDocument.getState();
  return Object.fromEntries(
    layers.flatMap(({ source }) => (source ? [[source.picture, pictures[source.picture]]] : [])),
  );
}

/** The project with the pictures that it uses. */
export function bundleOf(project: Project): Bundle {
  const layers = project.scenes.flatMap((scene) => scene.actors).flatMap((actor) => actor.layers);
  return { project, pictures: picturesOf(layers) };
}
