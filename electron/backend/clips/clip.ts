import { InputError } from '../../../shared/errors.ts';
import type { Size } from '../../../shared/geometry/vector.ts';
import type { ProgressListener } from '../../../shared/progress.ts';
import type { Look, Pictures, Scene } from '../../../shared/project/document.ts';
import type { Bitmap } from '../../../shared/raster/bitmap.ts';
import { renderFrame } from '../../../shared/rig/renderFrame.ts';

/** At 16 bytes a pixel, a surface this large takes 1 GiB. */
const MAX_PIXELS = 2 ** 26;

/** Frames of a scene, drawn as a writer asks for them. */
export interface Clip extends Size {
  frameRate: number;
  frames: number[];
  draw(frame: number): Bitmap;
}

export interface ClipWriter {
  /** It holds one frame. */
  still?: boolean;
  /** It holds no transparency, so the clip must have a background. */
  opaque?: boolean;
  write(path: string, clip: Clip, onProgress: ProgressListener): Promise<void>;
}

export function createClip(
  scene: Scene,
  pictures: Pictures,
  { first, last, scale, look }: { first: number; last: number; scale: number; look?: Look },
): Clip {
  const [width, height] = [scene.width, scene.height].map((side) => Math.max(1, Math.round(side * scale)));
  if (width * height > MAX_PIXELS) throw new InputError(`a frame of ${width}×${height} is too large to draw`);
  return {
    width,
    height,
    frameRate: scene.frameRate,
    frames: Array.from({ length: last - first + 1 }, (_, index) => first + index),
    draw: (frame) => renderFrame(scene, frame, pictures, { scale, look }),
  };
}

export function* drawFrames(clip: Clip, onProgress: ProgressListener): Generator<{ frame: number; bitmap: Bitmap }> {
  for (const [index, frame] of clip.frames.entries()) {
    yield { frame, bitmap: clip.draw(frame) };
    onProgress((index + 1) / clip.frames.length);
  }
}
