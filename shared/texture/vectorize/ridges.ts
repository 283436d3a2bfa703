import type { Rgb } from '../../raster/bitmap.ts';
import { blur } from './blur.ts';
import { colorAt, dot, type Feature, leadingDirection } from './chains.ts';
import type { Target } from './target.ts';

export interface RidgeFeature extends Feature {
  /** The squared contrast between the colours on its two sides. */
  sideEnergy: number;
}

/**
 * The centres of thin bands about `2 sigma` wide at half height: where the colour has no slope in the direction of
 * its strongest curvature (Steger's detector, for colour).
 */
export function findRidges(target: Target, sigma: number, leastEnergy: number): RidgeFeature[] {
  const { width, height, alpha } = target;
  const smooth = blur(target, sigma);
  // A band as wide as the blur keeps 1/√2 of its height, spread over twice the variance.
  const contrastPerCurvature = -2 * Math.SQRT2 * sigma * sigma;
  const leastCurvature = leastEnergy / contrastPerCurvature ** 2;
  const bandWidth = 2 * sigma;
  const down = width * 3;
  const xx: Rgb = [0.5, 0.5, 0.5];
  const xy: Rgb = [0.5, 0.5, 0.5];
  const yy: Rgb = [0.5, 0.5, 0.5];
  const curvature: Rgb = [0.5, 0.5, 0.5];
  const features: RidgeFeature[] = [];
  for (let row = 1; row < height - 1; row++) {
    for (let column = 1, pixel = row * width + 1; column < width - 1; column++, pixel++) {
      if (alpha[pixel] < 1) continue;
      for (let channel = 0, at = pixel * 3; channel < 3; channel++, at++) {
        xx[channel] = smooth[at - 3] + smooth[at + 3] - 2 * smooth[at];
        yy[channel] = smooth[at - down] + smooth[at + down] - 2 * smooth[at];
        xy[channel] =
          (smooth[at + down + 3] + smooth[at - down - 3] - smooth[at + down - 3] - smooth[at - down + 3]) / 4;
      }
      const twist = dot(xy, xy);
      const alongX = dot(xx, xx) + twist;
      const alongY = dot(yy, yy) + twist;
      if (alongX + alongY < leastCurvature) continue;
      const { x, y } = leadingDirection(alongX, dot(xy, xx) + dot(xy, yy), alongY);
      let slope = 0;
      for (let channel = 0, at = pixel * 3; channel < 3; channel++, at++) {
        curvature[channel] = xx[channel] * x * x + 2 * xy[channel] * x * y + yy[channel] * y * y;
        slope +=
          (curvature[channel] * ((smooth[at + 3] - smooth[at - 3]) * x + (smooth[at + down] - smooth[at - down]) * y)) /
          2;
      }
      const strength = dot(curvature, curvature);
      const offset = -slope / strength;
      if (strength < leastCurvature || Math.abs(offset * x) > 0.6 || Math.abs(offset * y) > 0.6) continue;

      const centerX = target.x + column + 0.5 + offset * x;
      const centerY = target.y + row + 0.5 + offset * y;
      const reach = bandWidth + 0.5;
      const left = colorAt(smooth, target, centerX - reach * x, centerY - reach * y);
      const right = colorAt(smooth, target, centerX + reach * x, centerY + reach * y);
      const center = colorAt(smooth, target, centerX, centerY);
      const contrast = curvature.map((value) => value * contrastPerCurvature) as Rgb;
      const leftFlank = dot(center, contrast) - dot(left, contrast);
      const rightFlank = dot(center, contrast) - dot(right, contrast);
      // The foot of a plain edge is curved too, but falls away on one side only.
      if (Math.min(leftFlank, rightFlank) < 0.12 * Math.max(leftFlank, rightFlank)) continue;
      const step = left.map((value, channel) => right[channel] - value) as Rgb;
      const energy = dot(contrast, contrast);
      features.push({
        x: centerX,
        y: centerY,
        stiffness: (8 * energy) / (3 * bandWidth),
        width: bandWidth,
        pixel,
        normalX: x,
        normalY: y,
        contrast,
        energy,
        sideEnergy: dot(step, step),
      });
    }
  }
  return features;
}
