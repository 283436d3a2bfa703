import type { Actor, BonePose, Easing, Id, Key, Place, Pose3d } from '../document/document.ts';
import { lerp, lerpPoint, type Point, type Vector3 } from '../geometry/vector.ts';
import { tween } from './tween.ts';

export interface TrackValues {
  camera: Pose3d;
  place: Place;
  joiningPoints: Point;
  bones: BonePose;
  /** A node that has no offset is at rest. */
  nodes: Point[];
}

export type TrackKind = keyof TrackValues;
export type TrackValue<Kind extends TrackKind> = TrackValues[Kind];

/** The camera's track is the scene's. */
export type ActorTrackKind = Exclude<TrackKind, 'camera'>;

export type Unit = 'world' | 'pixels' | 'radians' | 'factor';

type Parts = Pick<Actor, 'skeleton' | 'layers'>;

interface TrackKindEntry<Value> {
  /**
   * The parts of an actor that have a track each, stored by their ids under the kind's name in `tracks`.
   * Without it there is one track, stored there as it is.
   */
  owners?(actor: Parts): readonly { id: Id }[];
  rest: Value;
  /** Always a new value. */
  mix(from: Value, to: Value, share: number): Value;
  /** Of a new track's keys, if they are not to ease in and out. */
  easing?: Easing;
  /** The numbers that fields and curves show, by their paths in a value. */
  shown: Record<string, [label: string, unit: Unit]>;
  /** The numbers that an `.sts` holds, in its order and with its names for them. */
  coded: Record<string, string>;
}

export const restOffset: Point = { x: 0, y: 0 };
export const restBonePose: BonePose = { rotation: 0, stretch: 1, bend: 0 };
export const restCamera: Pose3d = { position: { x: 0, y: 0, z: 0 }, rotation: { x: 0, y: 0, z: 0 } };
export const restPlace: Place = { ...restCamera, offset: restOffset };

function mixVectors(from: Vector3, to: Vector3, share: number): Vector3 {
  return { x: lerp(from.x, to.x, share), y: lerp(from.y, to.y, share), z: lerp(from.z, to.z, share) };
}

const camera: TrackKindEntry<Pose3d> = {
  rest: restCamera,
  mix: (from, to, share) => ({
    position: mixVectors(from.position, to.position, share),
    rotation: mixVectors(from.rotation, to.rotation, share),
  }),
  // Moves and turns by turns, since they stand in two columns.
  shown: {
    'position.x': ['X', 'world'],
    'rotation.z': ['Rotation', 'radians'],
    'position.y': ['Y', 'world'],
    'rotation.x': ['Tilt', 'radians'],
    'position.z': ['Z', 'world'],
    'rotation.y': ['Turn', 'radians'],
  },
  coded: {
    'position.x': 'posX',
    'position.y': 'posY',
    'position.z': 'posZ',
    'rotation.x': 'rotX',
    'rotation.y': 'rotY',
    'rotation.z': 'rotZ',
  },
};

/** How each kind of track is stored, sampled, mixed, shown and coded. */
export const trackKinds: { [Kind in TrackKind]: TrackKindEntry<TrackValues[Kind]> } = {
  camera,
  place: {
    rest: restPlace,
    mix: (from, to, share) => ({ ...camera.mix(from, to, share), offset: lerpPoint(from.offset, to.offset, share) }),
    shown: { ...camera.shown, 'offset.x': ['dX', 'pixels'], 'offset.y': ['dY', 'pixels'] },
    coded: { ...camera.coded, 'offset.x': 'locX', 'offset.y': 'locY' },
  },
  joiningPoints: {
    owners: ({ skeleton }) => skeleton.joiningPoints,
    rest: restOffset,
    mix: lerpPoint,
    shown: { x: ['X', 'pixels'], y: ['Y', 'pixels'] },
    coded: { x: 'offsetX', y: 'offsetY' },
  },
  bones: {
    owners: ({ skeleton }) => skeleton.polybones.flatMap(({ bones }) => bones),
    rest: restBonePose,
    mix: (from, to, share) => ({
      rotation: lerp(from.rotation, to.rotation, share),
      stretch: lerp(from.stretch, to.stretch, share),
      bend: lerp(from.bend, to.bend, share),
    }),
    shown: { rotation: ['Rotation', 'radians'], stretch: ['Stretch', 'factor'], bend: ['Bend', 'pixels'] },
    // Joints are coded by the change of the angle between their bones (3.1.6.6).
    coded: { rotation: 'angle', stretch: 'stretch', bend: 'bend' },
  },
  nodes: {
    owners: ({ layers }) => layers.filter(({ mesh }) => mesh),
    rest: [],
    mix: (from, to, share) =>
      (from.length < to.length ? to : from).map((_, node) =>
        lerpPoint(from[node] ?? restOffset, to[node] ?? restOffset, share),
      ),
    // A mesh is often keyed in every frame, and has too many numbers to show any.
    easing: 'linear',
    shown: {},
    coded: {},
  },
};

export const actorTrackKinds = Object.keys(trackKinds).filter((kind) => kind !== 'camera') as ActorTrackKind[];

/** None for a kind that has one track. */
export function ownersOf(kind: TrackKind, actor: Parts): readonly { id: Id }[] {
  return trackKinds[kind].owners?.(actor) ?? [];
}

/** The value of a track at a frame, which need not be whole. */
export function sampleTrack<Kind extends TrackKind>(
  kind: Kind,
  keys: readonly Key<TrackValue<Kind>>[] | undefined,
  frame: number,
): TrackValue<Kind> {
  return tween(keys, frame, trackKinds[kind].rest, trackKinds[kind].mix);
}

/**
 * What `change` makes of each track that an actor has for one of its parts, laid out as `tracks` is. The caller says
 * what type that gives.
 */
export function mapTracks<Result extends Record<ActorTrackKind, unknown>>(
  actor: Actor,
  change: <Kind extends ActorTrackKind>(keys: Key<TrackValue<Kind>>[], kind: Kind, id: Id) => unknown,
): Result {
  const result = {} as Record<ActorTrackKind, unknown>;
  for (const kind of actorTrackKinds) {
    const stored = actor.tracks[kind] as Key<never>[] & Record<Id, Key<never>[]>;
    const owners = trackKinds[kind].owners?.(actor);
    const byOwner: Record<Id, unknown> = {};
    for (const { id } of owners ?? []) if (stored[id]) byOwner[id] = change(stored[id], kind, id);
    result[kind] = owners ? byOwner : change(stored, kind, actor.id);
  }
  return result as Result;
}

/** With one offset for each of `count` nodes. */
export function padOffsets(offsets: Point[], count: number): Point[] {
  return offsets.length === count ? offsets : Array.from({ length: count }, (_, node) => offsets[node] ?? restOffset);
}
