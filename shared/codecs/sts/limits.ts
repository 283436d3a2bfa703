import { countLimits } from '../../document/limits.ts';
import { InputError } from '../../errors.ts';

/** The largest values that the syntax can hold. */
export const limits = {
  objects: 255,
  frames: 0xffff,
  frameSide: 0xfff,
  frameRate: 255,
  scaledHeight: 0x3ff,
  blockBytes: 0xffffff,
  // The rest are Sinew's own. A token can take next to no room, so these bound what a short stream can ask for.
  joiningPoints: countLimits['joining points in an actor'],
  polybones: countLimits['polybones in an actor'],
  bones: countLimits['bones in an actor'],
  keys: 2 ** 20,
  blockUnits: 2 ** 21,
  freeUnits: 2 ** 18,
  unitsPerByte: 16,
} as const;

/** `what` is worded to go before the value, as in "the width of scene “Intro”". */
export function requireWithin(value: number, low: number, high: number, what: string): void {
  if (!(value >= low && value <= high)) {
    throw new InputError(`${what} is ${value}, but an .sts stream holds only ${low} to ${high}`);
  }
}
