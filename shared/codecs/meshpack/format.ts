export const brand = 'mshp';
export const version = 1;
export const ticksPerFrame = 1000;

/** The planes that lead to one pose, and the number of frames for which it holds. */
export interface Sample {
  bytes: Uint8Array;
  frames: number;
}

/** An ISO base media file, as a package is. Whether it is one of ours is for the decoder to say. */
export function isBoxFile(bytes: Uint8Array): boolean {
  return String.fromCharCode(...bytes.subarray(4, 8)) === 'ftyp';
}
