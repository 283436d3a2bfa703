import type { Actor, Easing, Id, Key, Scene } from '../../document/document.ts';
import type { TrackKind, TrackValue } from '../../runtime/tracks.ts';
import { actorTrackKinds, padOffsets, sampleTrack, trackKinds } from '../../runtime/tracks.ts';
import { byId, changeActor } from '../change.ts';
import { easings, reverseEasing, splitEasing } from './easings.ts';
import { keysOf, withKeys } from './keys.ts';
import { shiftValue } from './values.ts';

/* What the dope sheet does: edits of the keys of any of a scene's tracks, the camera's included. */

export interface SheetTrack<Kind extends TrackKind = TrackKind> {
  kind: Kind;
  id: Id;
  actor: Id;
}

export interface KeyAddress {
  track: SheetTrack;
  frame: number;
}

/** Keys lifted off one track. Frames count from the first key that was copied with them. */
export interface CopiedTrack {
  track: SheetTrack;
  keys: Key<unknown>[];
}

export const cameraTrack: SheetTrack<'camera'> = { kind: 'camera', id: '', actor: '' };

export function placeTrack(actor: Id): SheetTrack<'place'> {
  return { kind: 'place', id: actor, actor };
}

/** Equal for equal tracks. */
export function trackName({ kind, id, actor }: SheetTrack): string {
  return `${actor} ${kind} ${id}`;
}

/** All that an actor can key. */
export function tracksOf(actor: Actor): SheetTrack[] {
  return actorTrackKinds.flatMap((kind) =>
    (trackKinds[kind].owners?.(actor) ?? [actor]).map(({ id }) => ({ kind, id, actor: actor.id })),
  );
}

export function sceneTracks(scene: Scene): SheetTrack[] {
  return [cameraTrack, ...scene.actors.flatMap(tracksOf)];
}

export function trackKeys<Kind extends TrackKind>(scene: Scene, track: SheetTrack<Kind>): Key<TrackValue<Kind>>[] {
  const { kind, id }: SheetTrack = track;
  const actor = byId(scene.actors, track.actor);
  const keys = kind === 'camera' ? scene.camera : actor ? keysOf(actor, { kind, id }) : [];
  return keys as Key<TrackValue<Kind>>[];
}

function withTrack(scene: Scene, { kind, id, actor }: SheetTrack, keys: Key<unknown>[]): Scene {
  if (kind !== 'camera') return changeActor(scene, actor, (now) => withKeys(now, { kind, id }, keys));
  return { ...scene, camera: keys.toSorted((a, b) => a.frame - b.frame) as Scene['camera'] };
}

function nodeCount(scene: Scene, { id, actor }: SheetTrack): number {
  return byId(byId(scene.actors, actor)?.layers ?? [], id)?.mesh?.nodes.length ?? 0;
}

export function valueAt<Kind extends TrackKind>(
  scene: Scene,
  track: SheetTrack<Kind>,
  frame: number,
): TrackValue<Kind> {
  const value = sampleTrack(track.kind, trackKeys(scene, track), frame);
  return (Array.isArray(value) ? padOffsets(value, nodeCount(scene, track)) : value) as TrackValue<Kind>;
}

export function addressesOf(scene: Scene, tracks: readonly SheetTrack[]): KeyAddress[] {
  return tracks.flatMap((track) => trackKeys(scene, track).map(({ frame }) => ({ track, frame })));
}

/** A key that lands on another replaces it. */
function merged(keys: Key<unknown>[], added: Key<unknown>[]): Key<unknown>[] {
  return [...new Map([...keys, ...added].map((key) => [key.frame, key])).values()];
}

/**
 * A track holds its first key backwards, so a first key after frame 0 also pins the rest pose there. A new key eases
 * like the one before it.
 */
export function keyValue<Kind extends TrackKind>(
  scene: Scene,
  track: SheetTrack<Kind>,
  frame: number,
  value: TrackValue<Kind>,
): Scene {
  const keys: Key<unknown>[] = trackKeys(scene, track);
  const fresh: Easing = trackKinds[track.kind].easing ?? easings['Ease in and out'];
  const easing = (keys.findLast((key) => key.frame <= frame) ?? keys.at(0))?.easing ?? fresh;
  const others = keys.length > 0 ? keys : [{ frame: 0, value: valueAt(scene, track, 0), easing }];
  return withTrack(scene, track, merged(others, [{ frame, value, easing }]));
}

/** Keys the value that a track has anyway. Between two keys it divides their curve, so that the motion stays as it is. */
export function insertKey(scene: Scene, track: SheetTrack, frame: number): Scene {
  const keys = trackKeys(scene, track);
  const value = valueAt(scene, track, frame);
  const at = keys.findLastIndex((key) => key.frame <= frame);
  const [before, after] = [keys[at], keys[at + 1]];
  if (before?.frame === frame) return scene;
  if (!before || !after) return keyValue(scene, track, frame, value);
  const [into, easing] = splitEasing(before.easing, (frame - before.frame) / (after.frame - before.frame));
  return withTrack(
    scene,
    track,
    merged(keys, [
      { ...before, easing: into },
      { frame, value, easing },
    ]),
  );
}

/** Gives a track `value` in `frame` without a new key, by changing all of its keys alike. */
export function shiftTrack<Kind extends TrackKind>(
  scene: Scene,
  track: SheetTrack<Kind>,
  frame: number,
  value: TrackValue<Kind>,
): Scene {
  const keys = trackKeys(scene, track);
  if (keys.length < 2) return keyValue(scene, track, keys.at(0)?.frame ?? 0, value);
  const now = valueAt(scene, track, frame);
  const shifted = keys.map((key) => ({ ...key, value: shiftValue(key.value, now, value) }));
  return withTrack(scene, track, shifted);
}

/** The keys that exist at these addresses, by track. */
export function keysAt(scene: Scene, addresses: readonly KeyAddress[]): CopiedTrack[] {
  const chosen = new Map<string, { track: SheetTrack; frames: Set<number> }>();
  for (const { track, frame } of addresses) {
    const entry = chosen.get(trackName(track)) ?? { track, frames: new Set() };
    chosen.set(trackName(track), entry);
    entry.frames.add(frame);
  }
  return [...chosen.values()]
    .map(({ track, frames }) => ({ track, keys: trackKeys(scene, track).filter(({ frame }) => frames.has(frame)) }))
    .filter(({ keys }) => keys.length > 0);
}

function replaceKeys(
  scene: Scene,
  addresses: readonly KeyAddress[],
  replace: (keys: Key<unknown>[]) => Key<unknown>[],
): Scene {
  return keysAt(scene, addresses).reduce((edited, { track, keys }) => {
    const chosen = new Set(keys);
    const kept = trackKeys(edited, track).filter((key) => !chosen.has(key));
    return withTrack(edited, track, merged(kept, replace(keys)));
  }, scene);
}

export function removeKeys(scene: Scene, addresses: readonly KeyAddress[]): Scene {
  return replaceKeys(scene, addresses, () => []);
}

export function setEasing(scene: Scene, addresses: readonly KeyAddress[], easing: Easing): Scene {
  return replaceKeys(scene, addresses, (keys) => keys.map((key) => ({ ...key, easing })));
}

export function changeValues(scene: Scene, addresses: readonly KeyAddress[], edit: (value: unknown) => unknown): Scene {
  return replaceKeys(scene, addresses, (keys) => keys.map((key) => ({ ...key, value: edit(key.value) })));
}

/** Moves, scales or reverses keys: `to` gives the new frame for each old one. No key goes before frame 0. */
export function moveKeys(scene: Scene, addresses: readonly KeyAddress[], to: (frame: number) => number): Scene {
  if (addresses.every(({ frame }) => to(frame) === frame) || addresses.some(({ frame }) => to(frame) < 0)) return scene;
  return replaceKeys(scene, addresses, (keys) => {
    // Backwards, a key leaves by the curve that used to lead to it.
    const backwards = to(keys[0].frame) > to(keys[keys.length - 1].frame);
    return keys.map((key, at) => ({
      ...key,
      frame: to(key.frame),
      easing: backwards ? (at > 0 ? reverseEasing(keys[at - 1].easing) : keys[keys.length - 1].easing) : key.easing,
    }));
  });
}

export function copyKeys(scene: Scene, addresses: readonly KeyAddress[]): CopiedTrack[] {
  const copied = keysAt(scene, addresses);
  const first = Math.min(...copied.map(({ keys }) => keys[0].frame));
  return copied.map(({ track, keys }) => ({ track, keys: keys.map((key) => ({ ...key, frame: key.frame - first })) }));
}

/** Those whose track the scene has; for a mesh, with as many nodes as when they were copied. */
export function pastable(scene: Scene, copied: readonly CopiedTrack[]): CopiedTrack[] {
  const names = new Set(sceneTracks(scene).map(trackName));
  return copied.filter(
    ({ track, keys: [{ value }] }) =>
      names.has(trackName(track)) && (!Array.isArray(value) || value.length === nodeCount(scene, track)),
  );
}

/** The scene grows if the keys reach beyond its end. */
export function pasteKeys(scene: Scene, copied: readonly CopiedTrack[], frame: number): Scene {
  return pastable(scene, copied).reduce((edited, { track, keys }) => {
    const placed = keys.map((key) => ({ ...key, frame: key.frame + frame }));
    const frameCount = Math.max(edited.frameCount, placed[placed.length - 1].frame + 1);
    return { ...withTrack(edited, track, merged(trackKeys(edited, track), placed)), frameCount };
  }, scene);
}

/** Each track keeps the pose of its last key before `frame` until then. */
export function holdUntil(scene: Scene, tracks: readonly SheetTrack[], frame: number): Scene {
  return tracks.reduce((edited, track) => {
    const held = trackKeys(edited, track).findLast((key) => key.frame < frame);
    return held ? keyValue(edited, track, frame, held.value) : edited;
  }, scene);
}

/** Every track that moves has in frame `last` the pose of frame `first`. */
export function closeLoop(scene: Scene, first: number, last: number): Scene {
  return sceneTracks(scene)
    .filter((track) => trackKeys(scene, track).length > 1)
    .reduce((edited, track) => {
      const value = valueAt(scene, track, first);
      return keyValue(insertKey(edited, track, first), track, last, value);
    }, scene);
}
