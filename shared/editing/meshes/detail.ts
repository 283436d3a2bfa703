import { norm } from '../../geometry/vector.ts';
import type { Bitmap } from '../../image/bitmap.ts';
import type { Silhouette } from './silhouette.ts';

/** Where in a silhouette nodes are worth having. */
export interface Detail {
  /** By cell, from 0 to 1: how busy its surroundings are. */
  busyness: Float32Array;
  /** The solid cells, corners and edges first. */
  ranking: Uint32Array;
}

/** A box filter along the rows that transposes, so that doing it twice filters both ways. */
function blurAndTranspose(values: Float32Array, width: number, radius: number): Float32Array {
  const height = values.length / width;
  const out = new Float32Array(values.length);
  for (let y = 0; y < height; y++) {
    for (let x = -radius, sum = 0; x < width; x++) {
      if (x + radius < width) sum += values[y * width + x + radius];
      if (x > radius) sum -= values[y * width + x - radius - 1];
      if (x >= 0) out[x * height + y] = Math.max(0, sum) / (2 * radius + 1);
    }
  }
  return out;
}

export function findDetail(picture: Bitmap, { width, height, cell, solid }: Silhouette): Detail {
  const blur = (values: Float32Array, radius: number): Float32Array =>
    blurAndTranspose(blurAndTranspose(values, width, radius), height, radius);
  const pixelOf = (x: number, y: number): number =>
    4 *
    (Math.min(y * cell + (cell >> 1), picture.height - 1) * picture.width +
      Math.min(x * cell + (cell >> 1), picture.width - 1));
  const { data } = picture;
  // Weighted by both alphas: the edge of the shape is the outline's business.
  const change = (a: number, b: number): number =>
    (Math.abs(data[a] - data[b]) + Math.abs(data[a + 1] - data[b + 1]) + Math.abs(data[a + 2] - data[b + 2])) *
    ((data[a + 3] * data[b + 3]) / 255 ** 2);

  const across = new Float32Array(width * height);
  const down = new Float32Array(width * height);
  for (let y = 1; y < height - 1; y++) {
    for (let x = 1; x < width - 1; x++) {
      across[y * width + x] = change(pixelOf(x - 1, y), pixelOf(x + 1, y));
      down[y * width + x] = change(pixelOf(x, y - 1), pixelOf(x, y + 1));
    }
  }
  const edges = across.map((value, at) => norm(value, down[at]));
  const [nearAcross, nearDown] = [blur(across, 1), blur(down, 1)];
  const scores = edges.map((edge, at) => edge + 2 * Math.min(nearAcross[at], nearDown[at]));
  const ranking = Uint32Array.from(solid.keys())
    .filter((at) => solid[at] === 1)
    .sort((a, b) => scores[b] - scores[a] || a - b);

  const surroundings = blur(edges, 6);
  const mean = ranking.reduce((sum, at) => sum + surroundings[at], 0) / ranking.length;
  return { busyness: surroundings.map((value) => value / (value + mean + 1)), ranking };
}
