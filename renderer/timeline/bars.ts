const MOST_BARS = 600;
/** So that a bar which is not nothing can be seen. */
const LEAST_HEIGHT = 0.04;

/** An SVG path in a box of a unit for each frame by 1. Where frames share a bar, it is as high as the highest. */
export function barsOf(values: readonly number[] | Float64Array, peak = 1): string {
  const step = Math.ceil(values.length / MOST_BARS);
  const gap = values.length < 200 ? 0.1 : 0;
  let path = '';
  for (let frame = 0; frame < values.length; frame += step) {
    const height = Math.min(1, Math.max(...values.slice(frame, frame + step)) / peak);
    if (height > 0) path += `M${frame + gap} 1v${-Math.max(height, LEAST_HEIGHT)}h${step - 2 * gap}V1z`;
  }
  return path;
}
