import type { Inspection } from '../../shared/inspect/inspection.ts';
import { unpackInspection } from '../../shared/inspect/packedInspection.ts';
import { backend } from '../core/state/bridge.ts';
import { streamClock } from '../core/state/clocks.ts';
import { useEditor } from '../core/state/editor.ts';
import { useInspector } from '../core/state/inspector.ts';
import { runJob } from '../core/state/jobs.ts';
import { tell } from '../core/state/messages.ts';

export function showStream(name: string, inspection: Inspection): void {
  useInspector.setState({ file: { name, inspection, method: 2 }, sceneIndex: 0 });
  useEditor.setState({ tab: 'inspect' });
  streamClock.seek(0);
  streamClock.play();
  const error = inspection.problems.find((problem) => problem.severity === 'error');
  if (error) tell('error', `${name}: ${error.message}`);
}

export async function inspectBytes(name: string, bytes: Uint8Array): Promise<void> {
  const packed = await runJob(`Opening ${name}`, (job) => backend.inspect(job, name, bytes));
  if (packed) showStream(name, unpackInspection(packed));
}

/** A `.mesh2` does not say how its motion was predicted, so the user may try the other method. */
export async function inspectByMethod(method: 1 | 2): Promise<void> {
  const { file } = useInspector.getState();
  if (!file) return;
  const { name, inspection: old } = file;
  const inspection = await runJob(`Decoding ${name}`, (job) =>
    backend.inspect(job, name, old.bytes, method).then(unpackInspection),
  );
  if (inspection && useInspector.getState().file === file)
    useInspector.setState({ file: { name, inspection, method } });
}
