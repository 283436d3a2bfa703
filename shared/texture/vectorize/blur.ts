/** What each pass of `blur` adds to the variance. */
export const PASS_VARIANCE = 0.5;

function blurAlong(source: Float32Array, result: Float32Array, stride: number): void {
  for (let at = stride; at < source.length - stride; at++) {
    result[at] = 0.25 * (source[at - stride] + source[at + stride]) + 0.5 * source[at];
  }
  result.set(source.subarray(0, stride));
  result.set(source.subarray(-stride), result.length - stride);
}

/** Binomial smoothing of RGB pixels, which soon nears a Gaussian. The outermost pixels are left unreliable. */
export function blur(rgb: Float32Array, width: number, passes: number): Float32Array {
  const across = new Float32Array(rgb.length);
  const result = new Float32Array(rgb.length);
  for (let pass = 0; pass < passes; pass++) {
    blurAlong(pass === 0 ? rgb : result, across, 3);
    blurAlong(across, result, width * 3);
  }
  return result;
}
