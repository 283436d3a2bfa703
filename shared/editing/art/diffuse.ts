import type { Size } from '../../geometry/vector.ts';

/** What a pixel is to `diffuse`. Nothing flows through one that is absent. */
export const ABSENT = 0;
export const FREE = 1;
export const FIXED = 2;

/** `channels` values for each pixel. */
export interface Membrane extends Size {
  channels: number;
  roles: Uint8Array;
  values: Float32Array;
}

const SWEEPS = 16;
const OVERSHOOT = 1.6;

function coarserPixel(pixel: number, width: number): number {
  return (Math.floor(pixel / width) >> 1) * ((width + 1) >> 1) + ((pixel % width) >> 1);
}

/** A block of four is fixed, at their mean, if any of them is. */
function halve({ width, height, channels, roles, values }: Membrane): Membrane {
  const size = { width: (width + 1) >> 1, height: (height + 1) >> 1 };
  const count = size.width * size.height;
  const half = { ...size, channels, roles: new Uint8Array(count), values: new Float32Array(count * channels) };
  const fixed = new Uint8Array(count);
  roles.forEach((role, pixel) => {
    const block = coarserPixel(pixel, width);
    half.roles[block] = Math.max(half.roles[block], role);
    if (role !== FIXED) return;
    fixed[block]++;
    for (let channel = 0; channel < channels; channel++) {
      const at = block * channels + channel;
      half.values[at] += (values[pixel * channels + channel] - half.values[at]) / fixed[block];
    }
  });
  return half;
}

function relax({ width, channels, roles, values }: Membrane, free: readonly number[]): void {
  for (const pixel of free) {
    const column = pixel % width;
    // A missing neighbour is stood in for by the pixel itself.
    const west = (column > 0 && roles[pixel - 1] ? pixel - 1 : pixel) * channels;
    const east = (column < width - 1 && roles[pixel + 1] ? pixel + 1 : pixel) * channels;
    const north = (pixel >= width && roles[pixel - width] ? pixel - width : pixel) * channels;
    const south = (pixel + width < roles.length && roles[pixel + width] ? pixel + width : pixel) * channels;
    for (let channel = 0; channel < channels; channel++) {
      const sum = values[west + channel] + values[east + channel] + values[north + channel] + values[south + channel];
      values[pixel * channels + channel] += OVERSHOOT * (sum / 4 - values[pixel * channels + channel]);
    }
  }
}

/** Makes each free pixel the mean of its neighbours: Laplace's equation, solved from coarse to fine. */
export function diffuse(membrane: Membrane): void {
  const { width, channels, roles, values } = membrane;
  const free: number[] = [];
  roles.forEach((role, pixel) => {
    if (role === FREE) free.push(pixel);
  });
  if (free.length === 0 || roles.length === 1) return;
  const half = halve(membrane);
  diffuse(half);
  for (const pixel of free) {
    const from = coarserPixel(pixel, width) * channels;
    for (let channel = 0; channel < channels; channel++)
      values[pixel * channels + channel] = half.values[from + channel];
  }
  for (let sweep = 0; sweep < SWEEPS; sweep++) relax(membrane, free);
}
