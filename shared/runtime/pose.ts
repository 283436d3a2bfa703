import type { Actor, BonePose, Id, Layer, Place, Pose3d, Scene } from '../document/document.ts';
import type { Point } from '../geometry/vector.ts';
import { mapTracks, restBonePose, restPlace, sampleTrack } from './tracks.ts';
import { sampleAt } from './tween.ts';

/** Where an actor stands on the stage. */
export interface Placing {
  place: Place;
  /** A factor on its size, from its top-left corner. */
  scale: number;
  flipped: boolean;
}

/** Every animated value of an actor at one instant, as plain data. A part that it does not name is at rest. */
export interface Pose extends Placing {
  joiningPoints: Record<Id, Point>;
  bones: Record<Id, BonePose>;
  /** By layer. */
  nodes: Record<Id, Point[]>;
  /** The layers whose time it is not. */
  hidden: Record<Id, boolean>;
}

export interface ScenePose {
  /** Without one, each actor lies on the frame as on its own plane, wherever it is placed. */
  camera: Pose3d | null;
  /** In the scene's order. An actor without a pose is left out. */
  actors: (Pose | null)[];
}

export const restPose: Pose = {
  place: restPlace,
  scale: 1,
  flipped: false,
  joiningPoints: {},
  bones: {},
  nodes: {},
  hidden: {},
};

export function sizeOf({ flags, height }: Actor): number {
  return (flags.scaledHeight ?? height) / height;
}

/** The actor as it stands without any key. */
export function unkeyedPose(actor: Actor): Pose {
  return { ...restPose, scale: sizeOf(actor), flipped: actor.flags.flipped };
}

export function isShown({ visible, span }: Layer, frame: number): boolean {
  return visible && (!span || (frame >= span.first && frame < span.last + 1));
}

/** From the keys, and the turns of springs and pins. `frame` need not be whole. */
export function samplePose(actor: Actor, frame: number): Pose {
  const keyed = mapTracks<Pose>(actor, (keys, kind) => sampleTrack(kind, keys, frame));
  const pose: Pose = { ...unkeyedPose(actor), ...keyed, hidden: {} };
  for (const [bone, turns] of Object.entries(actor.dynamics.turns)) {
    const held = pose.bones[bone] ?? restBonePose;
    pose.bones[bone] = { ...held, rotation: held.rotation + sampleAt(turns, frame) };
  }
  for (const layer of actor.layers) if (!isShown(layer, frame)) pose.hidden[layer.id] = true;
  return pose;
}

export function sampleScene({ camera, actors }: Scene, frame: number): ScenePose {
  return { camera: sampleTrack('camera', camera, frame), actors: actors.map((actor) => samplePose(actor, frame)) };
}

/** An actor and a scene without their keys: all that it takes to draw a pose. */
export type ActorRig = Pick<Actor, 'id' | 'width' | 'height' | 'worldUnit' | 'lineOfSight' | 'layers' | 'skeleton'>;

export interface SceneRig extends Pick<Scene, 'id' | 'width' | 'height' | 'background'> {
  actors: ActorRig[];
}
