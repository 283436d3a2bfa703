import type { Rgb } from '../../image/bitmap.ts';
import { PASS_VARIANCE, type Smoothed } from './blur.ts';
import { colorAt, dot, type Feature, leadingDirection } from './chains.ts';
import type { Target } from './target.ts';

/** The foot of a plain edge is curved too, but falls away on one side only. */
const LEAST_FLANK_RATIO = 0.12;

function bendAt(rgb: Float32Array, at: number, stride: number): number {
  return rgb[at - stride] + rgb[at + stride] - 2 * rgb[at];
}

function bendsAt(rgb: Float32Array, at: number, stride: number): Rgb {
  return [bendAt(rgb, at, stride), bendAt(rgb, at + 1, stride), bendAt(rgb, at + 2, stride)];
}

/** Whether the colour along `stride` is curved by `least` or more, and turns round within about a pixel. */
function crests(rgb: Float32Array, pixel: number, stride: number, least: number): boolean {
  let curvature = 0;
  let slope = 0;
  for (let at = pixel * 3; at < pixel * 3 + 3; at++) {
    const bend = bendAt(rgb, at, stride);
    curvature += bend * bend;
    slope += bend * (rgb[at + stride] - rgb[at - stride]);
  }
  return curvature > least && Math.abs(slope) < 2 * curvature;
}

function ridgeAt(target: Target, { rgb, passes }: Smoothed, pixel: number, leastEnergy: number): Feature | null {
  const at = pixel * 3;
  const down = target.width * 3;
  const xx = bendsAt(rgb, at, 3);
  const yy = bendsAt(rgb, at, down);
  const falling = bendsAt(rgb, at, down + 3);
  const rising = bendsAt(rgb, at, down - 3);
  const xy: Rgb = [(falling[0] - rising[0]) / 4, (falling[1] - rising[1]) / 4, (falling[2] - rising[2]) / 4];
  const { x, y } = leadingDirection(dot(xx, xx), dot(xy, xx) + dot(xy, yy), dot(yy, yy));
  const perCurvature = contrastPerCurvature(passes);
  const contrast: Rgb = [0.5, 0.5, 0.5];
  let slope = 0;
  for (let channel = 0; channel < 3; channel++) {
    const here = at + channel;
    contrast[channel] = (xx[channel] * x * x + 2 * xy[channel] * x * y + yy[channel] * y * y) * perCurvature;
    slope +=
      (contrast[channel] * ((rgb[here + 3] - rgb[here - 3]) * x + (rgb[here + down] - rgb[here - down]) * y)) / 2;
  }
  const energy = dot(contrast, contrast);
  const offset = (-slope * perCurvature) / energy;
  if (energy < leastEnergy || Math.abs(offset * x) > 0.6 || Math.abs(offset * y) > 0.6) return null;

  const width = 2 * Math.sqrt(passes * PASS_VARIANCE);
  const centerX = target.x + (pixel % target.width) + 0.5 + offset * x;
  const centerY = target.y + Math.floor(pixel / target.width) + 0.5 + offset * y;
  const left = colorAt(rgb, target, centerX - (width + 0.5) * x, centerY - (width + 0.5) * y);
  const right = colorAt(rgb, target, centerX + (width + 0.5) * x, centerY + (width + 0.5) * y);
  const peak = dot(colorAt(rgb, target, centerX, centerY), contrast);
  const leftFlank = peak - dot(left, contrast);
  const rightFlank = peak - dot(right, contrast);
  if (leftFlank < LEAST_FLANK_RATIO * rightFlank || rightFlank < LEAST_FLANK_RATIO * leftFlank) return null;
  const step: Rgb = [right[0] - left[0], right[1] - left[1], right[2] - left[2]];
  const stiffness = (8 * energy) / (3 * width);
  return {
    x: centerX,
    y: centerY,
    stiffness,
    width,
    pixel,
    normalX: x,
    normalY: y,
    contrast,
    energy,
    sideEnergy: dot(step, step),
  };
}

/** A band as wide as the blur keeps 1/√2 of its height, spread over twice the variance. */
function contrastPerCurvature(passes: number): number {
  return -2 * Math.SQRT2 * passes * PASS_VARIANCE;
}

/**
 * The centres of bands about as wide as the blur: where the colour has no slope in the direction of its strongest
 * curvature (Steger's detector, for colour).
 */
export function findRidges(
  target: Target,
  smoothed: Smoothed,
  leastEnergy: number,
  accepts: (ridge: Feature) => boolean,
): Feature[] {
  const { width, alpha } = target;
  // A diagonal band shows only half its curvature along either axis.
  const least = leastEnergy / (4 * contrastPerCurvature(smoothed.passes) ** 2);
  const features: Feature[] = [];
  for (let pixel = width + 1; pixel < alpha.length - width - 1; pixel++) {
    if (alpha[pixel] < 1 || !(crests(smoothed.rgb, pixel, 3, least) || crests(smoothed.rgb, pixel, width * 3, least)))
      continue;
    const ridge = ridgeAt(target, smoothed, pixel, leastEnergy);
    if (ridge && accepts(ridge)) features.push(ridge);
  }
  return features;
}
