/** What each pass of `blur` adds to the variance. */
export const PASS_VARIANCE = 0.5;

/** RGB pixels after some passes of `blur`. */
export interface Smoothed {
  rgb: Float32Array;
  passes: number;
}

/** Two passes of 1, 2, 1 at once, over a stretch of `source` that starts at `first`. */
function blurAlong(source: Float32Array, first: number, stride: number, result: Float32Array): void {
  for (let index = 0, at = first; index < result.length; index++, at++) {
    result[index] =
      0.0625 * (source[at - 2 * stride] + source[at + 2 * stride]) +
      0.25 * (source[at - stride] + source[at + stride]) +
      0.375 * source[at];
  }
}

/** Two more passes of binomial smoothing, which soon nears a Gaussian. The two outermost pixels are left as they were. */
export function blur({ rgb, passes }: Smoothed, width: number): Smoothed {
  const result = rgb.slice();
  const row = new Float32Array(width * 3);
  for (let start = 2 * row.length; start < rgb.length - 2 * row.length; start += row.length) {
    blurAlong(rgb, start, row.length, row);
    blurAlong(row, 6, 3, result.subarray(start + 6, start + row.length - 6));
  }
  return { rgb: result, passes: passes + 2 };
}
