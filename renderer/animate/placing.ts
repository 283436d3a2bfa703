import type { Actor, Place, Pose3d, Scene } from '../../shared/document/document.ts';
import { placeTrack } from '../../shared/editing/animating/sheet.ts';
import type { Point } from '../../shared/geometry/vector.ts';
import { unkeyedPose } from '../../shared/runtime/pose.ts';
import { Projection, planeOf } from '../../shared/runtime/projection.ts';
import { sampleTrack } from '../../shared/runtime/tracks.ts';
import { difference } from '../tools/pick.ts';
import { poseTracks } from './keying.ts';

export function shifted(place: Place, { x, y }: Point, worldUnit: number): Place {
  const { position } = place;
  return { ...place, position: { x: position.x + x / worldUnit, y: position.y + y / worldUnit, z: position.z } };
}

/** By pixels of the stage. */
export function moveActor({ id, worldUnit }: Actor, by: Point): void {
  poseTracks('Move actor', [placeTrack(id)], (place) => shifted(place, by, worldUnit));
}

/** Where the frame shows the point that an actor turns about. */
function pivotOf(scene: Scene, actor: Actor, place: Place, camera: Pose3d): Point {
  const placing = { ...unkeyedPose(actor), place };
  const x = actor.width / 2 - place.offset.x / (placing.flipped ? -placing.scale : placing.scale);
  const y = actor.height / 2 - place.offset.y / placing.scale;
  return planeOf(new Projection(scene, actor, placing, camera)).toFrame({ x, y });
}

export function pivotOnFrame(
  scene: Scene,
  actor: Actor,
  frame: number,
  camera: Pose3d = sampleTrack('camera', scene.camera, frame),
): Point {
  return pivotOf(scene, actor, sampleTrack('place', actor.tracks.place, frame), camera);
}

/** Turns a way on the frame into the move on the stage that takes an actor as far, however the camera sees it. */
export function stageMeter(scene: Scene, actor: Actor, frame: number): (way: Point) => Point {
  const place = sampleTrack('place', actor.tracks.place, frame);
  const camera = sampleTrack('camera', scene.camera, frame);
  const seenAfter = (by: Point): Point => pivotOf(scene, actor, shifted(place, by, actor.worldUnit), camera);
  const start = seenAfter({ x: 0, y: 0 });
  const right = difference(seenAfter({ x: 1, y: 0 }), start);
  const down = difference(seenAfter({ x: 0, y: 1 }), start);
  // Seen edge on, the stage gives no hold.
  const area = right.x * down.y - right.y * down.x || Infinity;
  return ({ x, y }) => ({ x: (x * down.y - y * down.x) / area, y: (y * right.x - x * right.y) / area });
}
