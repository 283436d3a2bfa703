import type { Id, Scene } from '../../shared/document/document.ts';
import { actionFrames, activity } from '../../shared/editing/animating/summary.ts';
import { byId } from '../../shared/editing/change.ts';
import { useDocument } from '../core/state/document.ts';

export interface Activity {
  /** By frame, in pixels. */
  levels: number[];
  /** The frames to jump to. */
  peaks: number[];
}

const known = new WeakMap<Scene, Activity>();

/** Of the scene as it was before any drag under way, since it takes a look at every frame. */
export function activityOf(id: Id | undefined, { history } = useDocument.getState()): Activity | null {
  const scene = byId(history?.present.scenes ?? [], id ?? null);
  if (!scene) return null;
  let found = known.get(scene);
  if (!found) {
    const levels = activity(scene);
    found = { levels, peaks: actionFrames(levels, scene.frameRate / 2) };
    known.set(scene, found);
  }
  return found.peaks.length > 0 ? found : null;
}
