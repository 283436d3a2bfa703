import { norm, type Rect } from '../../geometry/vector.ts';
import type { Placement } from '../placement.ts';
import type { Patch } from '../primitives.ts';
import type { Memory } from './memory.ts';
import { placePoint } from './placeLines.ts';
import { PATCH_CORE, PATCH_REACH } from './tuning.ts';

/** Procedures BP and WP (3.1.3.8, 3.1.3.9): for each pixel, a linked list of the patches that touch it. */
export interface PatchField {
  /** By pixel: its first entry, or 0. */
  first: Int32Array;
  /** The rest are by entry. */
  next: number[];
  patch: number[];
  /** WP. */
  weight: number[];
  /** The share of the centre colour in BP. The rest is the margin colour, which we take from the background. */
  center: number[];
}

/** WP, from the squared distance in radii. */
export function patchWeight(squared: number): number {
  return squared < PATCH_CORE * PATCH_CORE ? 1 : (PATCH_REACH - Math.sqrt(squared)) / (PATCH_REACH - PATCH_CORE);
}

/** Calls `visit` with each pixel of the window that a patch reaches, and its squared distance in radii. */
function forEachPatchPixel(
  patch: Patch,
  placement: Placement,
  window: Rect,
  visit: (pixel: number, squared: number) => void,
): void {
  const { subLayer, depth, radius1, radius2 } = patch;
  const cos = Math.cos((patch.angle * Math.PI) / 180);
  const sin = Math.sin((patch.angle * Math.PI) / 180);
  // Placing the ends of both radii lets the ellipse turn and shear with the warp.
  const center = placePoint(placement, patch, subLayer, depth);
  const first = placePoint(placement, { x: patch.x + radius1 * cos, y: patch.y + radius1 * sin }, subLayer, depth);
  const second = placePoint(placement, { x: patch.x - radius2 * sin, y: patch.y + radius2 * cos }, subLayer, depth);
  const ax = first.x - center.x;
  const ay = first.y - center.y;
  const bx = second.x - center.x;
  const by = second.y - center.y;
  const inverse = 1 / (ax * by - ay * bx);
  const reachX = PATCH_REACH * norm(ax, bx);
  const reachY = PATCH_REACH * norm(ay, by);
  const x = center.x - window.x - 0.5;
  const y = center.y - window.y - 0.5;
  for (let row = Math.max(0, Math.ceil(y - reachY)); row <= y + reachY && row < window.height; row++) {
    for (let column = Math.max(0, Math.ceil(x - reachX)); column <= x + reachX && column < window.width; column++) {
      const along = ((column - x) * by - (row - y) * bx) * inverse;
      const across = ((row - y) * ax - (column - x) * ay) * inverse;
      const squared = along * along + across * across;
      if (squared < PATCH_REACH * PATCH_REACH) visit(row * window.width + column, squared);
    }
  }
}

export function measurePatches(
  patches: readonly Patch[],
  window: Rect,
  placement: Placement,
  memory: Memory,
): PatchField {
  const first = memory.integers(window.width * window.height);
  const field: PatchField = { first, next: [0], patch: [0], weight: [0], center: [0] };
  patches.forEach((patch, index) => {
    forEachPatchPixel(patch, placement, window, (pixel, squared) => {
      field.next.push(first[pixel]);
      first[pixel] = field.patch.push(index) - 1;
      field.weight.push(patchWeight(squared));
      field.center.push(Math.max(0, 1 - squared));
    });
  });
  return field;
}
