import { clamp } from '../../geometry/vector.ts';
import type { Rgb } from '../../image/bitmap.ts';
import { PASS_VARIANCE, type Smoothed } from './blur.ts';
import { dot, type Feature, leadingDirection } from './chains.ts';
import type { Target } from './target.ts';

/** The variance of a slope that central differences take from a smoothed picture. */
function slopeVariance({ passes }: Smoothed): number {
  return passes * PASS_VARIANCE + 1 / 3;
}

function slopeAt(rgb: Float32Array, at: number, stride: number): Rgb {
  return [
    (rgb[at + stride] - rgb[at - stride]) / 2,
    (rgb[at + 1 + stride] - rgb[at + 1 - stride]) / 2,
    (rgb[at + 2 + stride] - rgb[at + 2 - stride]) / 2,
  ];
}

function slopeAlong(rgb: Float32Array, at: number, width: number, x: number, y: number): Rgb {
  const dx = slopeAt(rgb, at, 3);
  const dy = slopeAt(rgb, at, width * 3);
  return [dx[0] * x + dy[0] * y, dx[1] * x + dy[1] * y, dx[2] * x + dy[2] * y];
}

/** The steepest change of colour at each pixel (Di Zenzo's gradient), negative where it runs more down than across. */
function steepnessOf(rgb: Float32Array, width: number): Float32Array {
  const steepness = new Float32Array(rgb.length / 3);
  const down = width * 3;
  for (let pixel = width; pixel < steepness.length - width; pixel++) {
    let xx = 0;
    let xy = 0;
    let yy = 0;
    for (let at = pixel * 3; at < pixel * 3 + 3; at++) {
      const dx = rgb[at + 3] - rgb[at - 3];
      const dy = rgb[at + down] - rgb[at - down];
      xx += dx * dx;
      xy += dx * dy;
      yy += dy * dy;
    }
    const steepest = Math.sqrt((xx + yy + Math.sqrt((xx - yy) * (xx - yy) + 4 * xy * xy)) / 8);
    steepness[pixel] = yy > xx ? -steepest : steepest;
  }
  return steepness;
}

/** How much of the slope survives the coarser blur tells the edge's width. */
function edgeAt(
  target: Target,
  fine: Smoothed,
  coarse: Smoothed,
  pixel: number,
  offsetX: number,
  offsetY: number,
): Feature {
  const dx = slopeAt(fine.rgb, pixel * 3, 3);
  const dy = slopeAt(fine.rgb, pixel * 3, target.width * 3);
  const normal = leadingDirection(dot(dx, dx), dot(dx, dy), dot(dy, dy));
  const slope = slopeAlong(fine.rgb, pixel * 3, target.width, normal.x, normal.y);
  const ratio = clamp(
    dot(slope, slopeAlong(coarse.rgb, pixel * 3, target.width, normal.x, normal.y)) / dot(slope, slope),
    0,
    0.95,
  );
  const variance = clamp((ratio * ratio * slopeVariance(coarse) - slopeVariance(fine)) / (1 - ratio * ratio), 0.1, 6);
  const run = Math.sqrt(2 * Math.PI * (slopeVariance(fine) + variance));
  const contrast: Rgb = [slope[0] * run, slope[1] * run, slope[2] * run];
  const energy = dot(contrast, contrast);
  // The standard's edge of width W has a triangular slope, whose variance is W²/6.
  const width = Math.sqrt(6 * variance);
  return {
    x: target.x + (pixel % target.width) + 0.5 + offsetX,
    y: target.y + Math.floor(pixel / target.width) + 0.5 + offsetY,
    stiffness: (2 * energy) / (3 * Math.max(1, width)),
    width,
    pixel,
    normalX: normal.x,
    normalY: normal.y,
    contrast,
    energy,
    sideEnergy: energy,
  };
}

/** Peaks of the colour gradient, to a fraction of a pixel, whose contrast has about `leastEnergy` or more. */
export function findEdges(target: Target, fine: Smoothed, coarse: Smoothed, leastEnergy: number): Feature[] {
  const { width, alpha } = target;
  const steepness = steepnessOf(fine.rgb, width);
  const leastSteepness = Math.sqrt(leastEnergy / (2 * Math.PI * (slopeVariance(fine) + 1)));
  const features: Feature[] = [];
  for (let pixel = width; pixel < steepness.length - width; pixel++) {
    const peak = Math.abs(steepness[pixel]);
    if (peak < leastSteepness || alpha[pixel] < 0.5) continue;
    const step = steepness[pixel] < 0 ? width : 1;
    const before = Math.abs(steepness[pixel - step]);
    const after = Math.abs(steepness[pixel + step]);
    if (peak <= before || peak < after) continue;
    const offset = (after - before) / (2 * (2 * peak - before - after));
    features.push(edgeAt(target, fine, coarse, pixel, step === 1 ? offset : 0, step === 1 ? 0 : offset));
  }
  return features;
}
