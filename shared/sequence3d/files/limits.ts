import { InputError } from '../../errors.ts';
import { limits as streamLimits } from '../mesh3/format.ts';

/** What no stream could hold is refused as it is read. */
const limits = {
  vertices: streamLimits.vertices,
  triangles: streamLimits.triangles,
  'texture coordinates': 3 * streamLimits.triangles,
  parts: streamLimits.parts,
  frames: streamLimits.frames,
  'bytes in a name': streamLimits.nameBytes,
  'morph targets': 2 ** 20,
  /** Cutting such a face into triangles takes quadratic time. */
  'corners in a concave face': 4096,
};

/** Leaves room for differences and sums in glTF's 32-bit floats. */
export const largestCoordinate = 1e30;

export function checkLimit(what: keyof typeof limits, count: number): void {
  if (count > limits[what]) {
    throw new InputError(`it has more ${what} than the limit of ${limits[what].toLocaleString('en')}`);
  }
}
