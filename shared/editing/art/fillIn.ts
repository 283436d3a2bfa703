import { clamp } from '../../geometry/vector.ts';
import type { Bitmap } from '../../image/bitmap.ts';
import { ABSENT, diffuse, FIXED, FREE } from './diffuse.ts';
import { isOnBorder, marksWhere, spread } from './spread.ts';

/** `rounded` is for a figure, beyond whose picture lies nothing, and `full` for a backdrop, which goes on. */
export type Filling = 'none' | 'rounded' | 'full';

/** From here on, a second layer underneath does not show. */
export const OPAQUE = 250;
/** Pixels this near to a cut often have some of the piece's colour, and so give none to the filling. */
const TAINTED = 2;
/** Where the membrane falls below this, the filling ends. Under a half, a joint's stump is round and generous. */
const SHORE = 0.36;

/** A membrane held at 1 by what stays and at 0 by the empty space round the figure. */
function enclosure(picture: Bitmap, covered: Float32Array, filling: Filling): Float32Array {
  const { width, height, data } = picture;
  const roles = new Uint8Array(covered.length);
  const values = new Float32Array(covered.length);
  covered.forEach((share, pixel) => {
    const solid = data[pixel * 4 + 3] >= 128;
    const lifted = solid && share >= 0.5;
    roles[pixel] = lifted && !(filling === 'rounded' && isOnBorder(picture, pixel)) ? FREE : FIXED;
    values[pixel] = solid && !lifted ? 1 : 0;
  });
  diffuse({ width, height, channels: 1, roles, values });
  return values;
}

function colorsAround(picture: Bitmap, covered: Float32Array): Float32Array {
  const { width, height, data } = picture;
  const lifted = marksWhere(picture, (pixel) => covered[pixel] > 0);
  const rolesBeyond = (tainted: Uint8Array): Uint8Array =>
    tainted.map((near, pixel) => (data[pixel * 4 + 3] < 128 ? ABSENT : near ? FREE : FIXED));
  const clean = rolesBeyond(spread(lifted, picture, TAINTED));
  const values = new Float32Array(covered.length * 3).map((_, at) => data[at + Math.floor(at / 3)]);
  diffuse({ width, height, channels: 3, roles: clean.includes(FIXED) ? clean : rolesBeyond(lifted), values });
  return values;
}

/**
 * Continues `remainder` under the piece that was lifted off `picture`: a hole is closed, and a limb leaves a round
 * stump. Only pixels that the piece hides are painted, so the picture at rest stays as it was.
 */
export function fillIn(remainder: Bitmap, picture: Bitmap, covered: Float32Array, filling: Filling): void {
  const { width, data } = remainder;
  const level = enclosure(picture, covered, filling);
  const colors = colorsAround(picture, covered);
  covered.forEach((share, pixel) => {
    if (share < 0.999 || picture.data[pixel * 4 + 3] < OPAQUE) return;
    const change = (step: number): number =>
      (level[pixel + step] ?? level[pixel]) - (level[pixel - step] ?? level[pixel]);
    const slope = Math.hypot(change(1), change(width)) / 2;
    // Dividing by the slope gives the distance to the shore, and so a rim one pixel soft.
    const alpha = Math.round(255 * clamp(0.5 + (level[pixel] - SHORE) / (slope + 1e-6), 0, 1));
    if (alpha === 0) return;
    data[pixel * 4 + 3] = Math.max(data[pixel * 4 + 3], alpha);
    for (let channel = 0; channel < 3; channel++) {
      data[pixel * 4 + channel] = clamp(colors[pixel * 3 + channel], 0, 255) + 0.5;
    }
  });
}
