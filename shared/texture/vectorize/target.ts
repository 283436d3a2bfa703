import type { Point, Rect } from '../../geometry/vector.ts';
import type { Bitmap } from '../../image/bitmap.ts';
import { wholeBlocks } from '../synthesize/layout.ts';

/** Pixels to be matched. The rectangle is the picture's place on the actor with a rim, and is the window of every fit. */
export interface Target extends Rect {
  /** Straight red, green and blue, carried a few pixels into the transparent part, so that the outline is no edge. */
  rgb: Float32Array;
  /** From 0 to 1, where 1 is the most opaque pixel: a stream has outlines but no alpha. */
  alpha: Float32Array;
}

/** The squared error of a pixel that is wrongly inside or outside the outline, over an unknown backdrop. */
export const OUTLINE_CONTRAST = 3 * 150 * 150;
/** Transparent pixels round the picture, so that filters need no case for its border. */
const RIM = 4;
const BLEED = 5;

/** Gives pixels that are mostly transparent the colour of a neighbour further in, ring by ring. */
function bleed({ width, rgb, alpha }: Target): void {
  const colored = new Uint8Array(alpha.length);
  let ring: number[] = [];
  for (let pixel = width; pixel < alpha.length - width; pixel++) {
    if (alpha[pixel] < 0.5) continue;
    colored[pixel] = 1;
    if (alpha[pixel - 1] < 0.5 || alpha[pixel + 1] < 0.5 || alpha[pixel - width] < 0.5 || alpha[pixel + width] < 0.5)
      ring.push(pixel);
  }
  for (let depth = 0; depth < BLEED; depth++) {
    const next: number[] = [];
    for (const step of [-1, 1, -width, width]) {
      for (const pixel of ring) {
        // A step sideways off the rim comes in at the other side, which has colours of its own to take.
        if (colored[pixel + step] !== 0 || Math.abs(((pixel + step) % width) - (pixel % width)) > 1) continue;
        colored[pixel + step] = 1;
        for (let channel = 0; channel < 3; channel++) rgb[(pixel + step) * 3 + channel] = rgb[pixel * 3 + channel];
        next.push(pixel + step);
      }
    }
    ring = next;
  }
}

/** `block` is that of the lattice which the fits will use. */
export function targetOf({ width, height, data }: Bitmap, origin: Point, block: number): Target {
  const window = wholeBlocks(
    { x: origin.x - RIM, y: origin.y - RIM, width: width + 2 * RIM, height: height + 2 * RIM },
    block,
  );
  const rgb = new Float32Array(window.width * window.height * 3);
  const alpha = new Float32Array(window.width * window.height);
  let mostOpaque = 1;
  for (let at = 3; at < data.length; at += 4) if (data[at] > mostOpaque) mostOpaque = data[at];
  for (let row = 0, at = 0; row < height; row++) {
    const start = pixelOf(window, Math.round(origin.x), Math.round(origin.y) + row);
    for (let pixel = start; pixel < start + width; pixel++, at += 4) {
      rgb[pixel * 3] = data[at];
      rgb[pixel * 3 + 1] = data[at + 1];
      rgb[pixel * 3 + 2] = data[at + 2];
      alpha[pixel] = data[at + 3] / mostOpaque;
    }
  }
  const target = { x: window.x, y: window.y, width: window.width, height: window.height, rgb, alpha };
  bleed(target);
  return target;
}

/** The index of the pixel that holds a point of the actor, or −1 outside the rectangle. */
export function pixelOf(area: Rect, x: number, y: number): number {
  const column = x - area.x;
  const row = y - area.y;
  return column >= 0 && row >= 0 && column < area.width && row < area.height
    ? (row | 0) * area.width + (column | 0)
    : -1;
}
