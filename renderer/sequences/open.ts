import type { FileSource, JobId } from '../../shared/bridge/bridge.ts';
import { fileName } from '../core/controls/format.ts';
import { backend } from '../core/state/bridge.ts';
import { sequenceClock } from '../core/state/clocks.ts';
import { gestureEnded } from '../core/state/document.ts';
import { useEditor } from '../core/state/editor.ts';
import { enterStretch, reportProgress, runJob } from '../core/state/jobs.ts';
import { chooseFolder } from '../files/choose.tsx';
import { frameFilter, matchesFilter, sequenceFilter } from '../files/filters.ts';
import { useLook } from './look.ts';
import { discard, nothingOpen, type Source, useSequences } from './state.ts';

/** A file that has no path. It is read only when its turn comes. */
export interface LooseFile {
  name: string;
  read(): Promise<Uint8Array>;
}

type Place = Pick<Source, 'name' | 'path' | 'upload'>;

let latestOpening = 0;

async function present(name: string, read: (job: JobId, signal: AbortSignal) => Promise<Source>): Promise<void> {
  const opening = ++latestOpening;
  const source = await runJob(`Opening ${name}`, read);
  if (!source) return;
  await gestureEnded();
  if (opening !== latestOpening) return discard(source.take.id);
  const { coding, mode } = useSequences.getState();
  useSequences.setState({
    ...nothingOpen,
    source,
    mode: source.isCapture ? 'upconvert' : mode === 'upconvert' ? 'compress' : mode,
    coding: source.coding ?? { ...coding, frameRate: source.frameRate },
  });
  useLook.setState({
    coloring: 'own',
    follow: source.travels,
    ...(matchesFilter(name, sequenceFilter) && { up: 'y' }),
  });
  useEditor.setState({ tab: 'sequences' });
  sequenceClock.seek(0);
  sequenceClock.play();
}

function openPlace(place: Place, animation: number | null): Promise<void> {
  return present(place.name, async (job) => ({
    ...(await backend.openSequence(job, place.path, animation)),
    ...place,
  }));
}

/**
 * Copies files to the backend and opens them: the glTF, GLB or `.mesh3` among them, or else all as a folder of frames.
 * The caller discards the copy.
 */
export async function readLoose(
  job: JobId,
  signal: AbortSignal,
  name: string,
  files: LooseFile[],
): Promise<Source & { upload: string }> {
  const { id, folder } = await backend.beginUpload();
  try {
    let path = folder;
    enterStretch(job, 0, files.length > 1 ? 0.3 : 0);
    for (const [at, file] of files.entries()) {
      signal.throwIfAborted();
      const copy = await backend.upload(id, file.name, await file.read());
      if (file.name === name) path = copy;
      reportProgress(job, (at + 1) / files.length);
    }
    signal.throwIfAborted();
    enterStretch(job, files.length > 1 ? 0.3 : 0, 1);
    return { ...(await backend.openSequence(job, path, null)), name, path, upload: id };
  } catch (error) {
    discard(id);
    throw error;
  }
}

export function openLoose(name: string, files: LooseFile[]): Promise<void> {
  return present(name, (job, signal) => readLoose(job, signal, name, files));
}

/** Neither the open project nor, if this fails, the open sequence is touched. */
export function openSequence(file: FileSource): Promise<void> {
  if (!('path' in file)) return openLoose(file.name, [{ name: file.name, read: async () => file.bytes }]);
  // One frame stands for its folder, since no file dialog can offer files and folders alike.
  const path = file.path.replace(matchesFilter(file.path, frameFilter) ? /[\\/][^\\/]*$/ : /(?<=.)[\\/]+$/, '');
  return openPlace({ name: fileName(path), path, upload: null }, null);
}

export async function chooseAndOpenFolder(): Promise<void> {
  const path = await chooseFolder('Open folder of meshes', frameFilter);
  if (path) await openSequence({ path });
}

export async function chooseAnimation(animation: number): Promise<void> {
  const { source } = useSequences.getState();
  if (source) await openPlace({ name: source.name, path: source.path, upload: source.upload }, animation);
}
