import type { Id, Polybone, Scene } from '../../shared/document/document.ts';
import { holdPins } from '../../shared/editing/animating/dynamics.ts';
import { beginAnimating } from '../../shared/editing/animating/keys.ts';
import { leavePins } from '../../shared/editing/animating/pins.ts';
import {
  cameraTrack,
  insertKey,
  keyValue,
  placeTrack,
  type SheetTrack,
  shiftTrack,
  trackKeys,
  tracksOf,
  valueAt,
} from '../../shared/editing/animating/sheet.ts';
import { byId, changeActor } from '../../shared/editing/change.ts';
import { findBone } from '../../shared/editing/rigging/skeleton.ts';
import type { ActorTrackKind, TrackKind, TrackValue } from '../../shared/runtime/tracks.ts';
import { projectClock } from '../core/state/clocks.ts';
import { currentSubject, editScene, type Selection, type Subject, useEditor } from '../core/state/editor.ts';
import { useAnimate } from './state.ts';

/** The subject, while Animate is open. */
export function animatedSubject(): Subject | null {
  return useEditor.getState().tab === 'animate' ? currentSubject() : null;
}

/**
 * Changes the value that each track has at the playhead. With auto-key that sets a key there, and pins stay behind
 * when their actor moves. Without, the whole track changes alike, and pins go along.
 */
export function poseTracks<Kind extends TrackKind>(
  label: string,
  tracks: SheetTrack<Kind>[],
  edit: (value: TrackValue<Kind>, track: SheetTrack<Kind>) => TrackValue<Kind>,
): void {
  const { frame } = projectClock;
  const keying = useAnimate.getState().autoKey;
  const write = keying ? keyValue : shiftTrack;
  editScene(label, (before) => {
    const posed = tracks.reduce(
      (scene, track) => write(scene, track, frame, edit(valueAt(scene, track, frame), track)),
      keying ? beginAnimating(before) : before,
    );
    return before.actors
      .filter(({ id }) => tracks.some(({ actor }) => actor === id))
      .reduce(
        (scene, was) =>
          changeActor(scene, was.id, (now) => holdPins(scene, keying ? leavePins(scene, was, now) : now, frame)),
        posed,
      );
  });
}

/** Sets keys at the playhead that change nothing. */
export function keyTracks(tracks: SheetTrack[]): void {
  editScene('Set key', (before) =>
    tracks.reduce((scene, track) => insertKey(scene, track, projectClock.frame), beginAnimating(before)),
  );
}

/** The selected polybone, or the one that the selected bone is part of. */
export function selectedPolybone({ actor }: Subject, selection: Selection): Polybone | undefined {
  if (!actor || !('id' in selection)) return undefined;
  if (selection.kind === 'polybone') return byId(actor.skeleton.polybones, selection.id);
  return selection.kind === 'bone' ? findBone(actor.skeleton, selection.id)?.polybone : undefined;
}

/** The tracks that move what is selected. The scene's is the camera's. */
export function selectedTracks(subject: Subject, selection: Selection = useEditor.getState().selection): SheetTrack[] {
  const { actor, layer } = subject;
  if (!actor || selection.kind === 'scene') return [cameraTrack];
  const of = (kind: ActorTrackKind, owners: { id: Id }[]): SheetTrack[] =>
    owners.map(({ id }) => ({ kind, id, actor: actor.id }));
  const bones = selectedPolybone(subject, selection)?.bones ?? [];
  const isSelected = ({ id }: { id: Id }): boolean => 'id' in selection && id === selection.id;
  switch (selection.kind) {
    case 'polybone':
      return of('bones', bones);
    case 'bone':
      return of('bones', bones.filter(isSelected));
    case 'joiningPoint':
      return of('joiningPoints', actor.skeleton.joiningPoints.filter(isSelected));
    default:
      return selection.kind !== 'actor' && layer?.mesh ? of('nodes', [layer]) : [placeTrack(actor.id)];
  }
}

/** Those of the camera and of the current actor that have keys. */
export function keyedTracks({ scene, actor }: Subject): SheetTrack[] {
  return [cameraTrack, ...(actor ? tracksOf(actor) : [])].filter((track) => trackKeys(scene, track).length > 0);
}

/** Every frame at which one of the tracks has a key, in order. */
export function keyedFrames(scene: Scene, tracks: SheetTrack[]): number[] {
  const frames = tracks.flatMap((track) => trackKeys(scene, track).map(({ frame }) => frame));
  return [...new Set(frames)].sort((a, b) => a - b);
}
