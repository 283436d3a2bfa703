import type { Target } from './target.ts';

/** Blurs the rows of a four-channel picture and writes them as columns, so that two calls blur both ways. */
function blurAndTranspose(source: Float32Array, width: number, height: number, kernel: Float32Array): Float32Array {
  const result = new Float32Array(source.length);
  const radius = (kernel.length - 1) / 2;
  for (let row = 0; row < height; row++) {
    for (let column = 0; column < width; column++) {
      const first = Math.max(0, radius - column);
      const end = Math.min(kernel.length, radius + width - column);
      let red = 0;
      let green = 0;
      let blue = 0;
      let weight = 0;
      for (let tap = first, at = (row * width + column + first - radius) * 4; tap < end; tap++, at += 4) {
        const factor = kernel[tap];
        red += factor * source[at];
        green += factor * source[at + 1];
        blue += factor * source[at + 2];
        weight += factor * source[at + 3];
      }
      const at = (column * height + row) * 4;
      result[at] = red;
      result[at + 1] = green;
      result[at + 2] = blue;
      result[at + 3] = weight;
    }
  }
  return result;
}

/** A Gaussian blur of the visible colours. Transparent pixels add nothing, so the outline leaves no edge in it. */
export function blur({ width, height, rgb, alpha }: Target, sigma: number): Float32Array {
  const radius = Math.ceil(2.5 * sigma);
  const kernel = Float32Array.from({ length: 2 * radius + 1 }, (_, tap) =>
    Math.exp(-0.5 * ((tap - radius) / sigma) ** 2),
  );
  const weighted = new Float32Array(alpha.length * 4);
  for (let pixel = 0; pixel < alpha.length; pixel++) {
    const weight = alpha[pixel] * alpha[pixel];
    for (let channel = 0; channel < 3; channel++) weighted[pixel * 4 + channel] = rgb[pixel * 3 + channel] * weight;
    weighted[pixel * 4 + 3] = weight;
  }
  const sums = blurAndTranspose(blurAndTranspose(weighted, width, height, kernel), height, width, kernel);
  const result = new Float32Array(rgb.length);
  for (let pixel = 0; pixel < alpha.length; pixel++) {
    const scale = 1 / (sums[pixel * 4 + 3] || 1);
    for (let channel = 0; channel < 3; channel++) result[pixel * 3 + channel] = sums[pixel * 4 + channel] * scale;
  }
  return result;
}
