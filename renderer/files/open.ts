import type { FileFilter, FileSource, Inspection } from '../../shared/bridge.ts';
import type { Bundle } from '../../shared/project/document.ts';
import { fileName, withoutExtension } from '../controls/format.ts';
import { backend } from '../state/bridge.ts';
import { projectClock, streamClock } from '../state/clocks.ts';
import { gestureEnded, replaceDocument } from '../state/document.ts';
import { freshEditor, useEditor } from '../state/editor.ts';
import { useInspector } from '../state/inspector.ts';
import { runJob } from '../state/jobs.ts';
import { tell } from '../state/messages.ts';
import { chooseFileToOpen } from './choose.tsx';
import { pictureFilter } from './filters.ts';
import { mayLeaveProject } from './save.tsx';

interface OpenOptions {
  mask?: FileSource;
  /** Plays at once, and is never saved over. */
  sample?: boolean;
}

/** The open project is touched only once the new one has been read, and never by a stream. */
export async function openFile(source: FileSource, { mask, sample }: OpenOptions = {}): Promise<void> {
  const name = 'path' in source ? fileName(source.path) : source.name;
  const opened = await runJob(`Opening ${name}`, (job) => backend.open(job, source, mask ?? null));
  if (!opened) return;
  await gestureEnded();
  if (opened.kind === 'stream') {
    showStream(name, opened.inspection);
    return;
  }
  const path = opened.kind === 'project' && 'path' in source && !sample ? source.path : null;
  if (!(await adoptProject(opened.bundle, withoutExtension(name), path))) return;
  if (opened.warnings.length > 0) tell('warning', opened.warnings.join('\n'));
  if (sample) {
    useEditor.setState({ tab: 'animate', selection: { kind: 'actor' } });
    projectClock.play();
  }
}

/** Null closes the project. Tells whether the user went through with it. */
export async function adoptProject(bundle: Bundle | null, name: string, path: string | null): Promise<boolean> {
  if (!(await mayLeaveProject())) return false;
  replaceDocument(bundle, name, path);
  useEditor.setState(freshEditor);
  useInspector.setState({ file: null, sceneIndex: 0 });
  projectClock.seek(0);
  streamClock.seek(0);
  return true;
}

export async function chooseAndOpen(title: string, filter: FileFilter): Promise<void> {
  const path = await chooseFileToOpen(title, filter);
  if (path) await openFile({ path });
}

export async function chooseAndOpenWithMask(): Promise<void> {
  const path = await chooseFileToOpen('Open picture', pictureFilter);
  const mask =
    path && (await chooseFileToOpen(`Choose the mask for ${fileName(path)}`, { ...pictureFilter, name: 'Masks' }));
  if (path && mask) await openFile({ path }, { mask: { path: mask } });
}

/** One file, or a picture together with one that has "mask" in its name. */
export async function openDropped(files: File[]): Promise<void> {
  const masks = files.length === 2 ? files.filter((file) => /mask/i.test(file.name)) : [];
  const others = files.filter((file) => !masks.includes(file));
  if (others.length !== 1) {
    tell('error', 'Drop one file, or a picture together with a file that has “mask” in its name.');
    return;
  }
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

function showStream(name: string, inspection: Inspection): void {
  useInspector.setState({ file: { name, inspection }, sceneIndex: 0 });
  useEditor.setState({ tab: 'inspect' });
  streamClock.seek(0);
  streamClock.play();
  const error = inspection.problems.find((problem) => problem.severity === 'error');
  if (error) tell('error', `${name}: ${error.message}`);
}
