import type { Actor, Id } from '../../shared/project/document.ts';
import { byId, changeActor } from '../../shared/project/edits/change.ts';
import {
  beginAnimating,
  setKey,
  type Track,
  type TrackKind,
  type TrackValue,
} from '../../shared/project/edits/keys.ts';
import { bonePoseAt, nodeOffsetsAt, offsetAt, placeAt } from '../../shared/rig/tween.ts';
import { projectClock } from '../state/clocks.ts';
import { currentSubject, editScene, type Selection, type Subject } from '../state/editor.ts';

export function valueAt<Kind extends TrackKind>(
  actor: Actor,
  { kind, id }: Track<Kind>,
  frame: number,
): TrackValue<Kind> {
  const values: { [Each in TrackKind]: () => TrackValue<Each> } = {
    place: () => placeAt(actor.tracks.place, frame),
    bones: () => bonePoseAt(actor.tracks.bones[id], frame),
    joiningPoints: () => offsetAt(actor.tracks.joiningPoints[id], frame),
    nodes: () => nodeOffsetsAt(actor.tracks.nodes[id], frame, byId(actor.layers, id)?.mesh?.nodes.length ?? 0),
  };
  return values[kind]();
}

/** Auto-key: changes the value that each track has at the playhead, and keys it there. */
export function keyTracks<Kind extends TrackKind>(
  label: string,
  tracks: Track<Kind>[],
  edit: (value: TrackValue<Kind>) => TrackValue<Kind>,
): void {
  const id = currentSubject()?.actor?.id;
  const { frame } = projectClock;
  if (!id) return;
  const keyOne = (actor: Actor, track: Track<Kind>): Actor =>
    setKey(actor, track, frame, edit(valueAt(actor, track, frame)));
  editScene(label, (scene) => changeActor(beginAnimating(scene), id, (actor) => tracks.reduce(keyOne, actor)));
}

/** The tracks that move what is selected. */
export function selectedTracks({ actor, layer }: Subject, selection: Selection): Track[] {
  if (!actor) return [];
  const { polybones, joiningPoints } = actor.skeleton;
  const tracksOf = (kind: TrackKind, owners: { id: Id }[]): Track[] => owners.map(({ id }) => ({ kind, id }));
  switch (selection.kind) {
    case 'scene':
      return [];
    case 'actor':
      return tracksOf('place', [actor]);
    case 'layer':
    case 'nodes':
      return tracksOf('nodes', layer?.mesh ? [layer] : []);
    case 'polybone':
      return tracksOf('bones', byId(polybones, selection.id)?.bones ?? []);
    case 'bone':
      return tracksOf(
        'bones',
        polybones.flatMap(({ bones }) => bones.filter(({ id }) => id === selection.id)),
      );
    case 'joiningPoint':
      return tracksOf(
        'joiningPoints',
        joiningPoints.filter(({ id }) => id === selection.id),
      );
  }
}

/** Every frame at which the actor has a key, in order. */
export function keyedFrames({ tracks }: Actor): number[] {
  const keys = [
    tracks.place,
    ...[tracks.bones, tracks.joiningPoints, tracks.nodes].flatMap<{ frame: number }[]>(Object.values),
  ];
  return [...new Set(keys.flat().map((key) => key.frame))].sort((a, b) => a - b);
}
