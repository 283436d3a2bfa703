import type { Actor, Id, Key, Scene } from '../../document/document.ts';
import type { ActorTrackKind, TrackValue } from '../../runtime/tracks.ts';
import { change, patch } from '../change.ts';

/** `id` is that of the actor, bone, joining point or layer. */
export interface Track<Kind extends ActorTrackKind = ActorTrackKind> {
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

export function keysOf<Kind extends ActorTrackKind>(actor: Actor, { kind, id }: Track<Kind>): Key<TrackValue<Kind>>[] {
  const stored = actor.tracks[kind];
  return (Array.isArray(stored) ? stored : (stored[id] ?? [])) as Key<TrackValue<Kind>>[];
}

/** A track goes with its last key. */
export function withKeys(actor: Actor, { kind, id }: Track, keys: Key<unknown>[]): Actor {
  const sorted = keys.toSorted((a, b) => a.frame - b.frame);
  return change(actor, ({ tracks }) => {
    const stored = tracks[kind];
    if (Array.isArray(stored)) Object.assign(tracks, { [kind]: sorted });
    else if (sorted.length > 0) Object.assign(stored, { [id]: sorted });
    else delete stored[id];
  });
}
