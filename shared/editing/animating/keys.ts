import type { Actor, BonePose, Id, Key, Place, Scene } from '../../document/document.ts';
import type { Point } from '../../geometry/vector.ts';
import { change, patch } from '../change.ts';

interface TrackValues {
  place: Place;
  bones: BonePose;
  joiningPoints: Point;
  nodes: Point[];
}

export type TrackKind = keyof TrackValues;
export type TrackValue<Kind extends TrackKind> = TrackValues[Kind];

/** `id` is that of the actor, bone, joining point or layer. */
export interface Track<Kind extends TrackKind = TrackKind> {
  kind: Kind;
  id: Id;
}

const STARTING_SECONDS = 2;

/** A still is given this length by its first key, and the timeline offers it beforehand. */
export function animationLength(scene: Scene): number {
  return scene.frameCount > 1 ? scene.frameCount : Math.max(2, Math.round(scene.frameRate * STARTING_SECONDS));
}

export function beginAnimating(scene: Scene): Scene {
  return patch(scene, { frameCount: animationLength(scene) });
}

export function keysOf<Kind extends TrackKind>(actor: Actor, { kind, id }: Track<Kind>): Key<TrackValues[Kind]>[] {
  const plainKind: TrackKind = kind;
  const keys = plainKind === 'place' ? actor.tracks.place : (actor.tracks[plainKind][id] ?? []);
  return keys as Key<TrackValues[Kind]>[];
}

/** A track goes with its last key. */
export function withKeys(actor: Actor, { kind, id }: Track, keys: Key<unknown>[]): Actor {
  const sorted = keys.toSorted((a, b) => a.frame - b.frame);
  return change(actor, ({ tracks }) => {
    if (kind === 'place') Object.assign(tracks, { place: sorted });
    else if (sorted.length > 0) Object.assign(tracks[kind], { [id]: sorted });
    else delete tracks[kind][id];
  });
}
