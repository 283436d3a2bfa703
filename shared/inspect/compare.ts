import type { Look, Pictures, Scene } from '../document/document.ts';
import { InputError } from '../errors.ts';
import { type Bitmap, createBitmap } from '../image/bitmap.ts';
import { psnr } from '../image/psnr.ts';
import { ssim } from '../image/ssim.ts';
import { renderFrame } from '../render/renderFrame.ts';

/** Something that plays. */
export interface Side {
  scene: Scene;
  pictures: Pictures;
  look?: Look;
}

export interface Comparison {
  own: Bitmap;
  other: Bitmap;
  /** Infinite for equal pictures. */
  psnr: number;
  ssim: number;
}

/** One frame of each, at the size of `own`. Where `other` is shorter, its last frame holds. */
export function compareFrame(own: Side, other: Side, frame: number): Comparison {
  const { width, height } = own.scene;
  const scale = width / other.scene.width;
  if (Math.abs(other.scene.height * scale - height) >= 1) {
    const sizes = `${other.scene.width} × ${other.scene.height}, and the stream’s is ${width} × ${height}`;
    throw new InputError(`The frames differ in shape: this one is ${sizes}.`);
  }
  const first = renderFrame(own.scene, frame, own.pictures, { look: own.look });
  const second = renderFrame(other.scene, Math.min(frame, other.scene.frameCount - 1), other.pictures, {
    look: other.look,
    scale,
    window: { x: 0, y: 0, width, height },
  });
  return { own: first, other: second, psnr: psnr(first, second), ssim: ssim(first, second) };
}

/** The size of the difference in each channel, of both pictures laid over white, times `gain`. */
export function differenceOf(a: Bitmap, b: Bitmap, gain: number): Bitmap {
  const difference = createBitmap(a.width, a.height);
  for (let at = 0; at < a.data.length; at += 4) {
    for (let channel = at; channel < at + 3; channel++) {
      const gap = ((a.data[channel] - 255) * a.data[at + 3] - (b.data[channel] - 255) * b.data[at + 3]) / 255;
      difference.data[channel] = Math.min(255, Math.abs(gap) * gain);
    }
    difference.data[at + 3] = 255;
  }
  return difference;
}
