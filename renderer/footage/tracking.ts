import { create } from 'zustand';
import type { JobId } from '../../shared/bridge/bridge.ts';
import type { Actor, FootageLink, Layer, Mesh, Scene } from '../../shared/document/document.ts';
import { meshTriangles } from '../../shared/document/mesh/triangulate.ts';
import { byId } from '../../shared/editing/change.ts';
import { type Coordinates, toCoordinates, toPoints } from '../../shared/geometry/coordinates.ts';
import type { Point } from '../../shared/geometry/vector.ts';
import { withMotionOnFrame } from '../../shared/tracking/trackedKeys.ts';
import { count } from '../core/controls/format.ts';
import { projectClock } from '../core/state/clocks.ts';
import { useDocument } from '../core/state/document.ts';
import { chooseTool, currentSubject, editLater } from '../core/state/editor.ts';
import { reportProgress, runJob } from '../core/state/jobs.ts';
import { tell, tellError } from '../core/state/messages.ts';
import { nodeHandles } from '../tools/handles.ts';
import { footageFrame, openReader } from './reader.ts';

interface TrackingState {
  running: boolean;
  /** The user wants to keep what there is, and no more. */
  stopping: boolean;
  /** Where the run has got to. None of it is in the document until the run ends. */
  front: { frame: number; mesh: Mesh; nodes: Point[] } | null;
}

const idle: TrackingState = { running: false, stopping: false, front: null };

export const useTracking = create<TrackingState>(() => idle);

interface Target {
  scene: Scene;
  actor: Actor;
  layer: Layer;
  mesh: Mesh;
  footage: FootageLink;
}

export function trackingTarget(): Target | null {
  const { scene, actor, layer } = currentSubject() ?? {};
  if (!scene?.footage || !actor || !layer?.mesh || meshTriangles(layer.mesh).length === 0) return null;
  return { scene, actor, layer, mesh: layer.mesh, footage: scene.footage };
}

/** The nodes on the frame, from `start` on. A frame that cannot be read ends the run, which keeps those before it. */
async function follow(
  target: Target,
  start: number,
  direction: 1 | -1,
  job: JobId,
  signal: AbortSignal,
): Promise<Coordinates[]> {
  const { scene, actor, layer, mesh, footage } = target;
  const { serial } = useDocument.getState();
  const { facts, worker } = await openReader(footage, signal);
  const length = Math.min(scene.frameCount, Math.ceil(facts.frameCount / footage.step - 1e-6));
  if (start >= length) throw new Error(`${footage.name}: it ends at frame ${length - 1}`);
  const steps = direction > 0 ? length - 1 - start : start;
  const poses = [toCoordinates(nodeHandles(scene, actor, layer, start))];
  await worker.startTracking(mesh, footageFrame(footage, start), poses[0]);
  try {
    for (let step = 1; step <= steps && !useTracking.getState().stopping; step++) {
      const frame = start + direction * step;
      poses.push(await worker.follow(footageFrame(footage, frame)));
      if (useDocument.getState().serial !== serial) break;
      useTracking.setState({ front: { frame, mesh, nodes: toPoints(poses[step]) } });
      // The playhead goes along until the user takes it elsewhere.
      if (projectClock.frame === frame - direction) projectClock.seek(frame);
      reportProgress(job, step / steps);
    }
  } catch (error) {
    if (!signal.aborted) tellError(error);
  }
  return poses;
}

/** From the playhead, where the nodes are taken as they stand, to an end of the footage. One undo step. */
export async function track(direction: 1 | -1): Promise<void> {
  const target = trackingTarget();
  if (!target) return;
  const { layer, mesh, actor, footage } = target;
  const edit = editLater();
  const start = projectClock.frame;
  projectClock.pause();
  chooseTool('animate', 'track');
  useTracking.setState({ running: true });
  const poses = await runJob(`Tracking “${layer.name}”`, (job, signal) =>
    follow(target, start, direction, job, signal),
  );
  const reached = useTracking.getState().front?.frame;
  try {
    // Cancelled: only where it started does the mesh still lie on its surface.
    if (!poses && projectClock.frame === reached) projectClock.seek(start);
    if (!poses || poses.length < 2) return;
    await edit('Track', (scene) => {
      const now = byId(byId(scene.actors, actor.id)?.layers ?? [], layer.id);
      if (now?.mesh !== mesh || scene.footage?.step !== footage.step) {
        throw new Error('The tracking was dropped, because the mesh or the timing changed meanwhile.');
      }
      tell('note', `Tracked ${count(poses.length - 1, 'frame')}`);
      return direction > 0
        ? withMotionOnFrame(scene, layer.id, poses, start)
        : withMotionOnFrame(scene, layer.id, poses.toReversed(), start + 1 - poses.length);
    });
  } finally {
    useTracking.setState(idle);
  }
}
