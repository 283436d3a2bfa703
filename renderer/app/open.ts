import type { FileFilter, FileSource } from '../../shared/bridge/bridge.ts';
import { mapActors } from '../../shared/editing/art/pending.ts';
import { unpackInspection } from '../../shared/inspect/packedInspection.ts';
import { withArtAt } from '../art/layerJobs.ts';
import { fileName, withoutExtension } from '../core/controls/format.ts';
import { backend } from '../core/state/bridge.ts';
import { projectClock } from '../core/state/clocks.ts';
import { gestureEnded } from '../core/state/document.ts';
import { useEditor } from '../core/state/editor.ts';
import { runJob } from '../core/state/jobs.ts';
import { tell } from '../core/state/messages.ts';
import { adoptProject } from '../files/adopt.ts';
import { chooseFileToOpen, chooseFolder } from '../files/choose.tsx';
import { frameFilter, matchesFilter, meshFilter, pictureFilter, streamFilter, videoFilter } from '../files/filters.ts';
import { showStream } from '../files/streams.ts';
import { openFootage } from '../footage/openFootage.ts';
import { droppedSequence } from '../sequences/dropped.ts';
import { openLoose, openSequence } from '../sequences/open.ts';

interface OpenOptions {
  mask?: FileSource;
  /** Plays at once, and is never saved over. */
  sample?: boolean;
}

function nameOf(source: FileSource): string {
  return 'path' in source ? fileName(source.path) : source.name;
}

/** Takes a file or a folder to the tab that it belongs in. A `.mesh3` belongs in Inspect too, if that is on show. */
export async function openFile(source: FileSource, options: OpenOptions = {}): Promise<void> {
  const name = nameOf(source);
  const isInspected = useEditor.getState().tab === 'inspect' && matchesFilter(name, streamFilter);
  if (matchesFilter(name, meshFilter) && !isInspected) return openSequence(source);
  if (!('path' in source)) return openByContent(source, options);
  const folder = await backend.listFolder(source.path).catch(() => null);
  if (folder?.entries.some((entry) => matchesFilter(entry.name, frameFilter))) return openSequence(source);
  return folder || matchesFilter(name, videoFilter) ? openFootage(source.path) : openByContent(source, options);
}

/** The open project is touched only once the new one has been read, and never by a stream. */
async function openByContent(source: FileSource, { mask, sample }: OpenOptions): Promise<void> {
  const name = nameOf(source);
  const opened = await runJob(`Opening ${name}`, (job) => backend.open(job, source, mask ?? null));
  if (!opened) return;
  await gestureEnded();
  if (opened.kind === 'stream') {
    showStream(name, unpackInspection(opened.packed));
    return;
  }
  const path = opened.kind === 'project' && 'path' in source && !sample ? source.path : null;
  const artPath = opened.kind === 'picture' && 'path' in source ? source.path : null;
  const { project, pictures } = opened.bundle;
  const bundle = { project: artPath ? mapActors(project, (actor) => withArtAt(actor, artPath)) : project, pictures };
  if (!(await adoptProject(bundle, withoutExtension(name), path, opened.fingerprint))) return;
  if (opened.warnings.length > 0) tell('warning', opened.warnings.join('\n'));
  if (sample) {
    useEditor.setState({ tab: 'animate', selection: { kind: 'actor' } });
    projectClock.play();
  }
}

export async function chooseAndOpen(title: string, filter: FileFilter): Promise<void> {
  const path = await chooseFileToOpen(title, filter);
  if (path) await openFile({ path });
}

export async function chooseAndInspect(): Promise<void> {
  const path = await chooseFileToOpen('Inspect stream', streamFilter);
  if (path) await openByContent({ path }, {});
}

export async function chooseAndOpenFrames(): Promise<void> {
  const path = await chooseFolder('Open folder of frames');
  if (path) await openFootage(path);
}

export async function chooseAndOpenWithMask(): Promise<void> {
  const path = await chooseFileToOpen('Open picture', pictureFilter);
  const mask =
    path && (await chooseFileToOpen(`Choose the mask for ${fileName(path)}`, { ...pictureFilter, name: 'Masks' }));
  if (path && mask) await openFile({ path }, { mask: { path: mask } });
}

/** One file, the files or the folder of a 3D sequence, or a picture together with one that has "mask" in its name. */
export async function openDropped(files: File[], folder: FileSystemDirectoryEntry | null): Promise<void> {
  const sequence = await droppedSequence(files, folder);
  if (sequence) return openLoose(sequence.name, sequence.files);
  if (folder) {
    tell('error', `${folder.name}: it holds no OBJ or PLY frames. For pictures, use File › Open folder of frames.`);
    return;
  }
  const masks = files.length === 2 ? files.filter((file) => /mask/i.test(file.name)) : [];
  const others = files.filter((file) => !masks.includes(file));
  if (others.length !== 1) {
    tell('error', 'Drop one file, or a picture together with a file that has “mask” in its name.');
    return;
  }
  if (matchesFilter(others[0].name, videoFilter)) return openFootage(others[0]);
  const [source, mask] = await Promise.all([...others, ...masks].map(readDropped));
  await openFile(source, { mask });
}

async function readDropped(file: File): Promise<FileSource> {
  try {
    return { name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) };
  } catch {
    throw new Error(`${file.name}: it is a folder, or cannot be read`);
  }
}
