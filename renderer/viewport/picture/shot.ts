import type { Rect, Size } from '../../../shared/geometry/vector.ts';
import type { Shot } from '../../../shared/runtime/drawList.ts';
import { paintOf } from '../../../shared/runtime/paint.ts';
import { restPose } from '../../../shared/runtime/pose.ts';
import type { View } from '../view.ts';

/** A shot as it lies on the screen: in device pixels, and only the part that is in view. */
export type ShotInView = Shot & { scale: number; window: Rect };

/** With `bleeds`, what lies beyond the frame is shown too. */
export function inView(shot: Shot, view: View, area: Size, pixelRatio: number, bleeds = false): ShotInView {
  const scale = view.zoom * pixelRatio;
  const visible = (start: number, room: number, length: number): [number, number] => {
    if (bleeds) return [-Math.round(start * pixelRatio), Math.ceil(room * pixelRatio)];
    const from = Math.max(0, -Math.round(start * pixelRatio));
    const to = Math.min(Math.round(length * scale), Math.ceil((room - start) * pixelRatio));
    return [from, Math.max(1, to - from)];
  };
  const [x, width] = visible(view.x, area.width, shot.scene.width);
  const [y, height] = visible(view.y, area.height, shot.scene.height);
  return { ...shot, scale, window: { x, y, width, height } };
}

/** What decides the picture, but for the pose. An actor's rig has no say while its pose moves nothing. */
function artOf(shot: Shot): unknown {
  const { scene, pose, pictures, scale, window } = shot;
  const actors = scene.actors.map(({ width, height, worldUnit, lineOfSight, skeleton, layers }, at) => {
    const { bones, joiningPoints, nodes } = pose.actors[at] ?? restPose;
    const moves = [bones, joiningPoints, nodes].some((parts) => Object.keys(parts).length > 0);
    const drawn = layers.map((layer) => [layer.visible, layer.opacity, layer.planes, paintOf(layer, pictures, shot)]);
    return [width, height, worldUnit, lineOfSight, drawn, moves && [skeleton, layers]];
  });
  return [scene.id, scene.width, scene.height, scene.background, scale, window, actors];
}

/** Quick, because edits share all that they leave alone. */
export function samePicture(a: Shot, b: Shot): boolean {
  return sameData(a.pose, b.pose) && sameData(artOf(a), artOf(b));
}

function sameData(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  // Pictures are named by their pixels, so equal ones are mostly one and the same.
  if (typeof a !== 'object' || typeof b !== 'object' || !a || !b || ArrayBuffer.isView(a)) return false;
  const entries = Object.entries(a);
  return (
    entries.length === Object.keys(b).length && entries.every(([key, value]) => sameData(value, Reflect.get(b, key)))
  );
}
