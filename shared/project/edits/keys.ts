import type { Point } from '../../geometry/vector.ts';
import type { Actor, BonePose, Easing, Id, Key, Place, Scene } from '../document.ts';
import { byId, change, patch } from './change.ts';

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

export interface KeyAddress {
  track: Track;
  frame: number;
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

export function restValue<Kind extends TrackKind>(actor: Actor, { kind, id }: Track<Kind>): TrackValues[Kind] {
  const rest: TrackValues = {
    place: { position: { x: 0, y: 0, z: 0 }, rotation: { x: 0, y: 0, z: 0 }, offset: { x: 0, y: 0 } },
    bones: { rotation: 0, stretch: 1, bend: 0 },
    joiningPoints: { x: 0, y: 0 },
    nodes: byId(actor.layers, id)?.mesh?.nodes.map(() => ({ x: 0, y: 0 })) ?? [],
  };
  return rest[kind];
}

export function sameKey(a: KeyAddress, b: KeyAddress): boolean {
  return a.frame === b.frame && a.track.kind === b.track.kind && a.track.id === b.track.id;
}

export function keyAt(actor: Actor, { track, frame }: KeyAddress): Key<unknown> | undefined {
  return keysOf(actor, track).find((key) => key.frame === frame);
}

/** A track holds its first key backwards, so a first key after frame 0 also pins the rest pose there. */
export function setKey<Kind extends TrackKind>(
  actor: Actor,
  track: Track<Kind>,
  frame: number,
  value: TrackValues[Kind],
): Actor {
  const keys = keysOf(actor, track);
  const easing = keys.findLast((key) => key.frame <= frame)?.easing ?? 'linear';
  const others = keys.length > 0 ? keys : [{ frame: 0, value: restValue(actor, track), easing }];
  return withKeys(actor, track, [...others.filter((key) => key.frame !== frame), { frame, value, easing }]);
}

export function removeKeys(actor: Actor, addresses: KeyAddress[]): Actor {
  return replaceKeys(actor, addresses, () => []);
}

/** A key that lands on another replaces it. */
export function moveKeys(actor: Actor, addresses: KeyAddress[], frames: number): Actor {
  if (frames === 0 || addresses.some(({ frame }) => frame + frames < 0)) return actor;
  return replaceKeys(actor, addresses, (key) => [{ ...key, frame: key.frame + frames }]);
}

export function setEasing(actor: Actor, addresses: KeyAddress[], easing: Easing): Actor {
  return replaceKeys(actor, addresses, (key) => [{ ...key, easing }]);
}

function replaceKeys(actor: Actor, addresses: KeyAddress[], replace: (key: Key<unknown>) => Key<unknown>[]): Actor {
  const tracks = new Map(addresses.map(({ track }) => [`${track.kind} ${track.id}`, track]));
  return [...tracks.values()].reduce((edited, track) => {
    const keys = keysOf(edited, track);
    const chosen = keys.filter(({ frame }) => addresses.some((address) => sameKey(address, { track, frame })));
    if (chosen.length === 0) return edited;
    const replaced = chosen.flatMap(replace);
    const kept = keys.filter((key) => !chosen.includes(key) && !replaced.some(({ frame }) => frame === key.frame));
    return withKeys(edited, track, [...kept, ...replaced]);
  }, actor);
}

function withKeys(actor: Actor, { kind, id }: Track, keys: Key<unknown>[]): Actor {
  const sorted = keys.toSorted((a, b) => a.frame - b.frame);
  return change(actor, ({ tracks }) => {
    if (kind === 'place') Object.assign(tracks, { place: sorted });
    else if (sorted.length > 0) Object.assign(tracks[kind], { [id]: sorted });
    else delete tracks[kind][id];
  });
}
