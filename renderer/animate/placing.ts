import type { Actor, Place, Scene } from '../../shared/document/document.ts';
import { placeTrack } from '../../shared/editing/animating/sheet.ts';
import { sizeOf } from '../../shared/editing/animating/staging.ts';
import type { Point } from '../../shared/geometry/vector.ts';
import { actorPlane } from '../../shared/runtime/stage.ts';
import { placeAt } from '../../shared/runtime/tween.ts';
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
export function pivotOnFrame(scene: Scene, actor: Actor, frame: number): Point {
  const { offset } = placeAt(actor.tracks.place, frame);
  const size = sizeOf(actor);
  const x = actor.width / 2 - offset.x / (actor.flags.flipped ? -size : size);
  return actorPlane(scene, actor, frame).toFrame({ x, y: actor.height / 2 - offset.y / size });
}

/** Turns a way on the frame into the move on the stage that takes an actor as far, however the camera sees it. */
export function stageMeter(scene: Scene, actor: Actor, frame: number): (way: Point) => Point {
  const place = placeAt(actor.tracks.place, frame);
  const seenAfter = (by: Point): Point => {
    const keys = [{ frame: 0, value: shifted(place, by, actor.worldUnit), easing: 'linear' as const }];
    return pivotOnFrame(scene, { ...actor, tracks: { ...actor.tracks, place: keys } }, frame);
  };
  const start = seenAfter({ x: 0, y: 0 });
  const right = difference(seenAfter({ x: 1, y: 0 }), start);
  const down = difference(seenAfter({ x: 0, y: 1 }), start);
  // Seen edge on, the stage gives no hold.
  const area = right.x * down.y - right.y * down.x || Infinity;
  return ({ x, y }) => ({ x: (x * down.y - y * down.x) / area, y: (y * right.x - x * right.y) / area });
}
