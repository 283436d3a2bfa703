import type { Look, Pictures, Scene } from '../../../shared/document/document.ts';
import type { Rect, Size } from '../../../shared/geometry/vector.ts';
import type { View } from '../view.ts';
import type { RenderOptions } from './protocol.ts';

/** What the viewport shows. */
export interface Shot {
  scene: Scene;
  frame: number;
  pictures: Pictures;
  /** For every layer, instead of its own. */
  look?: Look;
  /** What lies beyond the frame is shown too. */
  bleeds?: boolean;
}

/** A shot as it lies on the screen: in device pixels, and only the part that is in view. */
export interface Exposure extends Shot {
  options: RenderOptions;
}

export function expose(shot: Shot, view: View, area: Size, pixelRatio: number): Exposure {
  const scale = view.zoom * pixelRatio;
  const visible = (start: number, room: number, length: number): [number, number] => {
    if (shot.bleeds) return [-Math.round(start * pixelRatio), Math.ceil(room * pixelRatio)];
    const from = Math.max(0, -Math.round(start * pixelRatio));
    const to = Math.min(Math.round(length * scale), Math.ceil((room - start) * pixelRatio));
    return [from, Math.max(1, to - from)];
  };
  const [x, width] = visible(view.x, area.width, shot.scene.width);
  const [y, height] = visible(view.y, area.height, shot.scene.height);
  const window: Rect = { x, y, width, height };
  return { ...shot, options: { scale, window, look: shot.look } };
}

/** Quick, because edits share all that they leave alone. Pictures are named by their pixels, so they need no check. */
export function sameExposure(a: Exposure, b: Exposure): boolean {
  return a.frame === b.frame && sameData(a.options, b.options) && sameData(a.scene, b.scene);
}

function sameData(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  if (typeof a !== 'object' || typeof b !== 'object' || !a || !b) return false;
  const entries = Object.entries(a);
  return (
    entries.length === Object.keys(b).length && entries.every(([key, value]) => sameData(value, Reflect.get(b, key)))
  );
}
