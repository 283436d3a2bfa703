import { paint as paintPixels } from './hostPictures.ts';

/** Seeded numbers from 0 up to 1. */
export function seeded(seed: number) {
  let state = seed * 7919 + 1;
  return () => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return state / 2 ** 32;
  };
}

/** From colours at the centres of the pixels. */
export function paint(width: number, height: number, colorAt: (x: number, y: number) => number[]) {
  return paintPixels(width, height, (x, y) => colorAt(x + 0.5, y + 0.5).map(Math.round));
}

/** An opaque pattern that has detail at every scale and can be sampled anywhere. */
export function marble(x: number, y: number) {
  const coarse = 40 * Math.sin(x / 13 + 2 * Math.sin(y / 17)) + 30 * Math.sin(y / 9 + Math.cos(x / 21));
  const grey = 128 + coarse + 25 * Math.sin(x / 2.9 + y / 7) * Math.cos(y / 2.3 - x / 11);
  return [grey, grey, 255 - grey, 255];
}

/** Twice the signed area of each triangle. */
export function areasOf(points: ArrayLike<number>, triangles: Uint32Array) {
  return Array.from({ length: triangles.length / 3 }, (_, at) => {
    const [a, b, c] = triangles.subarray(3 * at, 3 * at + 3).map((node) => 2 * node);
    return (
      (points[b] - points[a]) * (points[c + 1] - points[a + 1]) -
      (points[c] - points[a]) * (points[b + 1] - points[a + 1])
    );
  });
}
