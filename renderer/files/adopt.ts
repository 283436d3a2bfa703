import type { Fingerprint } from '../../shared/bridge/bridge.ts';
import type { Bundle } from '../../shared/document/document.ts';
import { projectClock, streamClock } from '../core/state/clocks.ts';
import { replaceDocument } from '../core/state/document.ts';
import { freshEditor, useEditor } from '../core/state/editor.ts';
import { useInspector } from '../core/state/inspector.ts';
import { mayLeaveProject } from './save.tsx';

/** Null closes the project. Tells whether the user went through with it. */
export async function adoptProject(
  bundle: Bundle | null,
  name: string,
  path: string | null,
  fingerprint?: Fingerprint,
): Promise<boolean> {
  if (!(await mayLeaveProject())) return false;
  replaceDocument(bundle, name, path, fingerprint);
  useEditor.setState(freshEditor);
  useInspector.setState({ file: null, sceneIndex: 0 });
  projectClock.seek(0);
  streamClock.seek(0);
  return true;
}
