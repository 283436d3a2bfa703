import { InputError } from '../errors.ts';
import type { Coordinates } from '../geometry/coordinates.ts';

/** How many of each thing a project may hold: docs/limits.md. */
export const countLimits = {
  scenes: 4096,
  'actors in a scene': 4096,
  'frames in a scene': 2 ** 20,
  'layers in an actor': 8192,
  'joining points in an actor': 1024,
  'polybones in an actor': 4096,
  'bones in an actor': 4096,
  'primitives in a layer': 2 ** 21,
  'mesh nodes': 2 ** 20,
  'node positions (nodes × frames)': 2 ** 24,
  /** At 16 bytes a pixel, a surface this large takes 1 GiB. */
  'pixels in a frame': 2 ** 26,
  'pixels in its pictures': 2 ** 30,
} as const;

export type Counted = keyof typeof countLimits;

/** Of a scene, an actor or a texture, in pixels. */
export const LONGEST_SIDE = 2 ** 16;
/** Of any length, angle or factor. Whatever follows from a few such numbers is still finite and nearly exact. */
export const LARGEST_NUMBER = 2 ** 30;

/** For x, y pairs. `what` says whose they are. */
export function checkReach(what: string, coordinates: Coordinates, reach = LARGEST_NUMBER): void {
  const far = coordinates.findIndex((value) => !(Math.abs(value) <= reach));
  if (far >= 0)
    throw new InputError(`${what}: node ${far >> 1} lies beyond the limit of ±${reach.toLocaleString('en')} px`);
}

/** The cause of a refusal, or null. */
export function excess(what: Counted, count: number): string | null {
  return count > countLimits[what]
    ? `it has more ${what} than the limit of ${countLimits[what].toLocaleString('en')}`
    : null;
}

export function checkCount(what: Counted, count: number): void {
  const cause = excess(what, count);
  if (cause) throw new InputError(cause);
}
