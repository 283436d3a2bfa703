import type { Actor } from '../../../shared/document/document.ts';
import { chainTo, onlyLineage } from '../../../shared/editing/animating/chain.ts';
import type { SheetTrack } from '../../../shared/editing/animating/sheet.ts';
import type { Point } from '../../../shared/geometry/vector.ts';
import { actorPlane } from '../../../shared/runtime/projection.ts';
import { skeletonAt } from '../../../shared/runtime/skeleton.ts';
import { sampleTrack } from '../../../shared/runtime/tracks.ts';
import { projectClock } from '../../core/state/clocks.ts';
import type { Selection } from '../../core/state/editor.ts';
import type { ToolSubject } from '../../core/tool.ts';
import { keyedFrames, selectedPolybone, selectedTracks } from '../keying.ts';
import { pivotOnFrame } from '../placing.ts';

/** On each side of the playhead. The path is made anew for each move of a drag. */
const MOST_FRAMES = 60;

interface MotionPath {
  track: SheetTrack;
  /** On the frame, as the camera at the playhead sees them. */
  points: (Point & { frame: number; keyed: boolean })[];
}

/** The way of the selected tip, joint or actor through the loop range. Null for what has none. */
export function motionPath(subject: ToolSubject, selection: Selection): MotionPath | null {
  const { scene, actor, frame: now } = subject;
  const track = selectedTracks(subject, selection).at(-1);
  if (!track || track.kind === 'camera' || track.kind === 'nodes' || scene.frameCount < 2) return null;
  if (track.kind === 'place' && (selection.kind !== 'actor' || actor.tracks.place.length < 2)) return null;

  const polybone =
    selectedPolybone(subject, selection) ?? actor.skeleton.polybones.find(({ start }) => start === track.id);
  const limb: Actor = polybone ? onlyLineage(actor, polybone) : actor;
  const camera = sampleTrack('camera', scene.camera, now);
  const pointAt = (frame: number): Point | undefined => {
    if (track.kind === 'place') return pivotOnFrame(scene, actor, frame, camera);
    const { bones, joiningPoints } = skeletonAt(limb, frame);
    const point = track.kind === 'bones' ? bones.get(track.id)?.to : joiningPoints.get(track.id);
    return point && actorPlane(scene, actor, frame, camera).toFrame(point);
  };

  const movers = track.kind === 'bones' ? chainTo(actor.skeleton, track.id).map((id) => ({ ...track, id })) : [track];
  const keyed = new Set(keyedFrames(scene, movers));
  const { first, last } = projectClock.range;
  const points: MotionPath['points'] = [];
  for (let frame = Math.max(first, now - MOST_FRAMES); frame <= Math.min(last, now + MOST_FRAMES); frame++) {
    const point = pointAt(frame);
    if (point) points.push({ ...point, frame, keyed: keyed.has(frame) });
  }
  return { track, points };
}
