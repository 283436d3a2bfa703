/** What each pass of `blur` adds to the variance. */
export const PASS_VARIANCE = 0.5;

/** RGB pixels after some passes of `blur`. */
export interface Smoothed {
  rgb: Float32Array;
  passes: number;
}

/** Two passes of 1, 2, 1 at once. */
function blurAlong(source: Float32Array, result: Float32Array, stride: number): void {
  const far = 2 * stride;
  for (let at = far; at < source.length - far; at++) {
    result[at] =
      0.0625 * (source[at - far] + source[at + far]) +
      0.25 * (source[at - stride] + source[at + stride]) +
      0.375 * source[at];
  }
  result.set(source.subarray(0, far));
  result.set(source.subarray(-far), result.length - far);
}

/** Two more passes of binomial smoothing, which soon nears a Gaussian. The outermost pixels are left unreliable. */
export function blur({ rgb, passes }: Smoothed, width: number): Smoothed {
  const across = new Float32Array(rgb.length);
  const result = new Float32Array(rgb.length);
  blurAlong(rgb, across, 3);
  blurAlong(across, result, width * 3);
  return { rgb: result, passes: passes + 2 };
}
