import { clamp } from '../../geometry/vector.ts';
import type { Rgb } from '../../raster/bitmap.ts';
import { blur } from './blur.ts';
import { dot, type Feature, leadingDirection } from './chains.ts';
import { K } from './knobs.ts';
import type { Target } from './target.ts';

/** Central differences blur by this variance on their own. */
const DIFFERENCE_VARIANCE = 1 / 3;

/** The RGB slopes at a pixel, to the right and downwards. */
function slopesAt(rgb: Float32Array, { width, height }: Target, column: number, row: number, dx: Rgb, dy: Rgb): void {
  const left = Math.max(0, column - 1);
  const right = Math.min(width - 1, column + 1);
  const top = Math.max(0, row - 1);
  const bottom = Math.min(height - 1, row + 1);
  for (let channel = 0; channel < 3; channel++) {
    dx[channel] = (rgb[(row * width + right) * 3 + channel] - rgb[(row * width + left) * 3 + channel]) / 2;
    dy[channel] = (rgb[(bottom * width + column) * 3 + channel] - rgb[(top * width + column) * 3 + channel]) / 2;
  }
}

function slopeAlong(dx: Rgb, dy: Rgb, x: number, y: number): Rgb {
  return [dx[0] * x + dy[0] * y, dx[1] * x + dy[1] * y, dx[2] * x + dy[2] * y];
}

/**
 * Peaks of the colour gradient, to a fraction of a pixel, whose contrast has at least `leastEnergy`.
 * How much of the slope survives a second, wider blur tells the edge's width.
 */
export function findEdges(target: Target, leastEnergy: number): Feature[] {
  const { width, height, alpha } = target;
  const fine = blur(target, K.edgeSigma);
  const coarse = blur(target, K.edgeSigma2);
  const fineVariance = K.edgeSigma ** 2 + DIFFERENCE_VARIANCE;
  const coarseVariance = K.edgeSigma2 ** 2 + DIFFERENCE_VARIANCE;
  const dx: Rgb = [0.5, 0.5, 0.5];
  const dy: Rgb = [0.5, 0.5, 0.5];

  const steepness = new Float32Array(width * height);
  const runsAcross = new Uint8Array(width * height);
  for (let row = 0, pixel = 0; row < height; row++) {
    for (let column = 0; column < width; column++, pixel++) {
      slopesAt(fine, target, column, row, dx, dy);
      const xx = dot(dx, dx);
      const xy = dot(dx, dy);
      const yy = dot(dy, dy);
      steepness[pixel] = Math.sqrt((xx + yy + Math.sqrt((xx - yy) * (xx - yy) + 4 * xy * xy)) / 2);
      runsAcross[pixel] = yy > xx ? 1 : 0;
    }
  }

  const leastSteepness = Math.sqrt(leastEnergy / (2 * Math.PI * (fineVariance + 1)));
  const features: Feature[] = [];
  for (let row = 0, pixel = 0; row < height; row++) {
    for (let column = 0; column < width; column++, pixel++) {
      const peak = steepness[pixel];
      if (peak < leastSteepness || alpha[pixel] < 0.5) continue;
      const across = runsAcross[pixel] === 1;
      const before = (across ? row : column) > 0 ? steepness[pixel - (across ? width : 1)] : 0;
      const after = (across ? row < height - 1 : column < width - 1) ? steepness[pixel + (across ? width : 1)] : 0;
      if (peak <= before || peak < after) continue;
      const offset = (after - before) / (2 * (2 * peak - before - after));

      slopesAt(fine, target, column, row, dx, dy);
      const normal = leadingDirection(dot(dx, dx), dot(dx, dy), dot(dy, dy));
      const slope = slopeAlong(dx, dy, normal.x, normal.y);
      slopesAt(coarse, target, column, row, dx, dy);
      const survives = clamp(dot(slope, slopeAlong(dx, dy, normal.x, normal.y)) / (peak * peak), 0, 0.95) ** 2;
      const variance = clamp((survives * coarseVariance - fineVariance) / (1 - survives), 0.1, 6);
      const height2 = Math.sqrt(2 * Math.PI * (fineVariance + variance));
      const contrast: Rgb = [slope[0] * height2, slope[1] * height2, slope[2] * height2];
      const energy = dot(contrast, contrast);
      // The standard's edge of width W has a triangular slope, with variance W²/6.
      const edgeWidth = Math.sqrt(6 * variance);
      features.push({
        x: target.x + column + 0.5 + (across ? 0 : offset),
        y: target.y + row + 0.5 + (across ? offset : 0),
        stiffness: (2 * energy) / (3 * Math.max(1, edgeWidth)),
        width: edgeWidth,
        pixel,
        normalX: normal.x,
        normalY: normal.y,
        contrast,
        energy,
      });
    }
  }
  return features;
}
