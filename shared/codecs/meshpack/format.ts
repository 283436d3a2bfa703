export const brand = 'mshp';
export const version = 1;
export const ticksPerFrame = 1000;

/** The planes that lead to one pose, and the number of frames for which it holds. */
export interface Sample {
  bytes: Uint8Array;
  frames: number;
}
