import type { OpenedSequence } from '../../../shared/bridge/sequenceBridge.ts';
import { lerp } from '../../../shared/geometry/vector.ts';
import type { Rgb } from '../../../shared/image/bitmap.ts';
import { HEAT_RAMP } from '../../../shared/inspect/heatMap.ts';

/* Colours for each vertex, as sRGB bytes. */

/** For parts, and in this order for the segments of a body, where no two that touch are alike. */
const PALETTE: Rgb[] = [
  [143, 160, 196],
  [255, 180, 84],
  [84, 182, 255],
  [150, 232, 226],
  [255, 112, 112],
  [255, 190, 214],
  [72, 196, 132],
  [206, 232, 110],
  [178, 132, 255],
  [255, 226, 150],
];

/** The darkest of the ramp would hide the shape against the stage. */
export const ERROR_RAMP: Rgb[] = [[58, 66, 122], ...HEAT_RAMP.slice(2)];

export function tint(index: number): Rgb {
  return PALETTE[index % PALETTE.length];
}

export function css(color: Rgb): string {
  return `rgb(${color.join(' ')})`;
}

export function paintSegments(segments: Uint8Array): Uint8Array {
  const colors = new Uint8Array(3 * segments.length);
  for (let vertex = 0; vertex < segments.length; vertex++) colors.set(tint(segments[vertex]), 3 * vertex);
  return colors;
}

export function paintParts({ vertexCount, triangles, parts }: OpenedSequence): Uint8Array {
  const colors = new Uint8Array(3 * vertexCount);
  let corner = 0;
  for (const [part, { triangleCount }] of parts.entries()) {
    for (const end = corner + 3 * triangleCount; corner < end; corner++) colors.set(tint(part), 3 * triangles[corner]);
  }
  return colors;
}

/** How far each vertex is from where it should be. `largest` is at the top of the ramp. */
export function paintErrors(positions: Float32Array, truth: Float32Array, largest: number): Uint8Array {
  const colors = new Uint8Array(positions.length);
  const last = ERROR_RAMP.length - 1;
  for (let at = 0; at < positions.length; at += 3) {
    let square = 0;
    for (let axis = at; axis < at + 3; axis++) square += (positions[axis] - truth[axis]) ** 2;
    const place = last * Math.min(1, Math.sqrt(square) / (largest || 1));
    const stop = Math.min(Math.floor(place), last - 1);
    for (let channel = 0; channel < 3; channel++) {
      colors[at + channel] = lerp(ERROR_RAMP[stop][channel], ERROR_RAMP[stop + 1][channel], place - stop);
    }
  }
  return colors;
}
