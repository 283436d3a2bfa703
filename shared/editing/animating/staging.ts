import type { Actor, Id, Place, Scene } from '../../document/document.ts';
import { clamp, type Point, type Vector3 } from '../../geometry/vector.ts';
import { sizeOf } from '../../runtime/pose.ts';
import { focalLengthOf } from '../../runtime/projection.ts';
import { restPlace, sampleTrack } from '../../runtime/tracks.ts';
import { setLayerDepth } from '../art/layers.ts';
import { changeActor } from '../change.ts';

/* Where actors stand. Lengths are pixels on the stage, from the middle of the frame. */

/** An actor that is too large for a scene enters at this share of it. */
const ENTERING_SHARE = 0.7;
/** Spread in depth, things lie up to these shares of the camera's distance before and behind the stage. */
const NEAREST = 0.4;
const FARTHEST = 0.8;

/** The point that an actor turns about: its centre, before its offset. */
export function pivotOf(scene: Scene, actor: Actor, { position }: Place): Vector3 {
  const size = sizeOf(actor);
  return {
    x: (actor.width * size - scene.width) / 2 + position.x * actor.worldUnit,
    y: (actor.height * size - scene.height) / 2 + position.y * actor.worldUnit,
    z: position.z * actor.worldUnit,
  };
}

/** An actor of `home` at another height in `scene`, with the pivot of each of its keys where `move` says. */
function restage(home: Scene, scene: Scene, actor: Actor, height: number, move: (pivot: Vector3) => Vector3): Actor {
  const whole = Math.max(1, Math.round(height));
  const sized = { ...actor, flags: { ...actor.flags, scaledHeight: whole === actor.height ? null : whole } };
  const growth = sizeOf(sized) / sizeOf(actor);
  const corner = pivotOf(scene, sized, restPlace);
  const { place } = actor.tracks;
  const keys = (place.length > 0 ? place : [{ frame: 0, value: restPlace, easing: 'linear' as const }]).map((key) => {
    const { x, y, z } = move(pivotOf(home, actor, key.value));
    const { worldUnit } = actor;
    const position = { x: (x - corner.x) / worldUnit, y: (y - corner.y) / worldUnit, z: z / worldUnit };
    const offset = { x: key.value.offset.x * growth, y: key.value.offset.y * growth };
    return { ...key, value: { ...key.value, position, offset } };
  });
  return { ...sized, tracks: { ...actor.tracks, place: keys } };
}

/** About its centre, in all frames. A size of 1 is pixel for pixel. */
export function scaleActor(scene: Scene, id: Id, size: number): Scene {
  return changeActor(scene, id, (actor) => restage(scene, scene, actor, actor.height * size, (pivot) => pivot));
}

/** Slides an actor's whole motion along the lines of sight, and scales it so that the camera at rest sees no change. */
export function setDistance(scene: Scene, id: Id, depth: number): Scene {
  const focalLength = focalLengthOf(scene);
  return changeActor(scene, id, (actor) => {
    const before = focalLength + pivotOf(scene, actor, sampleTrack('place', actor.tracks.place, 0)).z;
    const height = actor.height * sizeOf(actor);
    const wanted = (focalLength + clamp(depth, -0.8 * focalLength, 8 * focalLength)) / before;
    const factor = Math.max(1, Math.round(height * wanted)) / height;
    if (before <= 0 || factor === 1) return actor;
    return restage(scene, scene, actor, height * factor, ({ x, y, z }) => ({
      x: x * factor,
      y: y * factor,
      z: (focalLength + z) * factor - focalLength,
    }));
  });
}

/** An actor from the scene `home`, with that frame set in the middle of another's and made to fit. */
export function enterScene(scene: Scene, actor: Actor, home: Scene): Actor {
  const room = Math.min(scene.width / home.width, scene.height / home.height);
  const growth = room < 1 ? room * ENTERING_SHARE : 1;
  const [across, down] = [scene.width - home.width, scene.height - home.height].map((gap) => gap / 2);
  // Half a pixel more where that keeps it on whole ones.
  const placed = restage(home, scene, actor, actor.height * sizeOf(actor) * growth, ({ x, y, z }) => ({
    x: x * growth + (across % 1),
    y: y * growth + (down % 1),
    z: (z * focalLengthOf(scene)) / focalLengthOf(home),
  }));
  // The eye that saw its picture stays at the same point of it.
  const lineOfSight: Point = { x: Math.round(actor.lineOfSight.x + across), y: Math.round(actor.lineOfSight.y + down) };
  return { ...placed, lineOfSight };
}

/** Layers that bones move belong together, so they and all between them stay on the actor's plane. */
function spreadLayers(actor: Actor, focalLength: number): Actor {
  const rigged = actor.layers.map(({ id }) => actor.skeleton.polybones.some(({ layers }) => layers.includes(id)));
  const last = actor.layers.length - 1;
  const [back, front] = rigged.includes(true) ? [rigged.indexOf(true), rigged.lastIndexOf(true)] : [last, last];
  const depthAt = (at: number): number =>
    at < back ? (FARTHEST * (back - at)) / back : at > front ? (NEAREST * (front - at)) / (last - front) : 0;
  const layers = actor.layers.map((layer, at) =>
    setLayerDepth(layer, Math.round((depthAt(at) * focalLength * 64) / actor.worldUnit) / 64),
  );
  return layers.every((layer, at) => layer === actor.layers[at]) ? actor : { ...actor, layers };
}

/** Whether a move of the camera would show any parallax. */
export function hasDepth({ actors }: Scene): boolean {
  const depths = actors.flatMap(({ layers, tracks }) =>
    layers.flatMap(({ planes }) => planes.map(({ depth }) => depth + sampleTrack('place', tracks.place, 0).position.z)),
  );
  return depths.some((depth) => depth !== depths[0]);
}

/** Sets the actors apart in the order in which they are drawn, or else the layers of the only one. */
export function spreadInDepth(scene: Scene): Scene {
  const focalLength = focalLengthOf(scene);
  const { actors } = scene;
  if (actors.length === 1) return changeActor(scene, actors[0].id, (actor) => spreadLayers(actor, focalLength));
  return actors.reduce(
    (spread, { id }, at) => setDistance(spread, id, (-NEAREST * focalLength * at) / (actors.length - 1)),
    scene,
  );
}
