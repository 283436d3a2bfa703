import type { JobId } from '../../shared/bridge/bridge.ts';
import { isVideo } from '../../shared/export/rendering.ts';
import { safeFileName } from '../../shared/fileName.ts';
import { count, fileName, withoutExtension } from '../core/controls/format.ts';
import { backend } from '../core/state/bridge.ts';
import { currentClock, projectClock, streamClock } from '../core/state/clocks.ts';
import { ask } from '../core/state/dialogs.ts';
import { bundleOf, hasProject, useDocument } from '../core/state/document.ts';
import { currentSubject, useEditor } from '../core/state/editor.ts';
import { inspectedSceneIndex, useInspector } from '../core/state/inspector.ts';
import { runJob } from '../core/state/jobs.ts';
import { tell } from '../core/state/messages.ts';
import type { Clock } from '../core/state/playback.ts';
import { chooseFileToSave, chooseFolder } from '../files/choose.tsx';
import { ExportDialog } from './ExportDialog.tsx';
import { type ExportFormat, formats } from './formats.ts';
import type { Order, Work } from './plan.ts';
import { exportVideo } from './video.ts';

/** The timeline of a still runs on beyond its one frame. */
function standingIn(scene: Work['scene'], { frame, range }: Clock): Pick<Work, 'scene' | 'frame' | 'range'> {
  const within = (at: number): number => Math.min(at, scene.frameCount - 1);
  return { scene, frame: within(frame), range: { first: within(range.first), last: within(range.last) } };
}

function inspectedStream(): Work | null {
  const { file } = useInspector.getState();
  const bundle = file?.inspection.decoded;
  const scene = bundle?.project.scenes[inspectedSceneIndex()];
  if (!file || !bundle || !scene || useEditor.getState().tab !== 'inspect') return null;
  return { name: withoutExtension(file.name), bundle, layer: undefined, ...standingIn(scene, streamClock) };
}

function openProject(): Work | null {
  const subject = currentSubject();
  if (!subject) return null;
  const { project, scene, layer } = subject;
  const { name } = useDocument.getState();
  return { name, bundle: bundleOf(project), layer: layer?.id, ...standingIn(scene, projectClock) };
}

async function choosePath(format: ExportFormat, name: string): Promise<string | null> {
  const { name: kind, extension } = formats[format];
  if (extension) return chooseFileToSave('Export to', name, { name: kind, extensions: [extension] });
  const folder = await chooseFolder('Export frames to');
  return folder && `${folder}/${safeFileName(name)} frames`;
}

async function carryOut(order: Order, path: string): Promise<void> {
  const name = fileName(path);
  if ('bytes' in order) {
    await backend.writeFile(path, order.bytes);
    tell('note', `Exported ${name}, ${count(order.bytes.length, 'byte')}`);
    return;
  }
  const { bundle, settings, rendering } = order;
  const draw = (job: JobId, signal: AbortSignal): Promise<string[]> =>
    isVideo(settings.format)
      ? exportVideo(job, path, bundle, settings, signal).then(() => [])
      : backend.render(job, path, bundle, settings);
  const warnings = await runJob(`Exporting ${name}`, draw);
  if (!warnings) return;
  tell('note', `Exported ${name}, ${count(rendering.frames.length, 'frame')}`);
  if (warnings.length > 0) tell('warning', warnings.join('\n'));
}

export function canExport(): boolean {
  return hasProject() || inspectedStream() !== null;
}

/** The stream that Inspect shows, or else the project. It never changes where the project saves. */
export async function exportWork(): Promise<void> {
  const stream = inspectedStream();
  const work = stream ?? openProject();
  if (!work) return;
  currentClock().pause();
  const title = stream ? `Export ${useInspector.getState().file?.name}` : 'Export';
  const answer = await ask<{ format: ExportFormat; order: Order }>((onAnswer) => (
    <ExportDialog title={title} work={work} onAnswer={onAnswer} />
  ));
  const path = answer && (await choosePath(answer.format, work.name));
  if (answer && path) await carryOut(answer.order, path);
}
