import { codeBits } from '../entropy/numberModel.ts';
import type { SymbolCoder } from '../entropy/symbolCoder.ts';
import { CurveModel } from './basis.ts';

const MOST_FRAMES = 64;
/** Bounds the memory of a group, whatever the length of the sequence. */
const MOST_VERTEX_FRAMES = 2 ** 21;
/** A step, in the units of the drift and of the quantizers. */
export const DRIFT_ONE = 8;
export const QUANTIZER_ONE = 256;
const QUANTIZER_BITS = 12;

/** All of a group but its residuals. */
export interface GroupHead {
  frameCount: number;
  /** 1 if a curve spans x, y and z, which suits articulated motion; 3 if each axis is made of the same curves. */
  lanes: number;
  /** The mean displacement from the first frame. */
  drift: Float64Array;
  curves: Float64Array[];
  /** For each tier. */
  quantizers: number[];
}

export function longestGroup(vertexCount: number): number {
  return Math.min(MOST_FRAMES, Math.max(2, Math.floor(MOST_VERTEX_FRAMES / vertexCount)));
}

/** 0 for the finer half of the ranks, 1 for the finer half of the rest, and so on. */
export function tierOf(rank: number, vertexCount: number): number {
  return 31 - Math.clz32(vertexCount / (rank + 1));
}

/** Only an encoder has a `source`. */
export function codeGroupHead(
  coder: SymbolCoder,
  frameCount: number,
  vertexCount: number,
  source?: GroupHead,
): GroupHead {
  const fixed = (name: string, bits: number, value = 0): number => {
    const coded = codeBits(coder, bits, value);
    coder.field(name, coded);
    return coded;
  };
  const lanes = fixed('separateAxes', 1, source?.lanes === 3 ? 1 : 0) ? 3 : 1;
  const length = (3 * frameCount) / lanes;
  const curveCount = fixed('curveCount', 8, source?.curves.length);
  if (curveCount > length) throw coder.fault('there are more curves than dimensions', 'curveCount');
  const tiers = curveCount > 0 ? tierOf(0, vertexCount) + 1 : 0;
  const quantizers = Array.from({ length: tiers }, (_, tier) =>
    fixed('quantizer', QUANTIZER_BITS, source?.quantizers[tier]),
  );
  const drift = source?.drift ?? new Float64Array(3 * frameCount);
  new CurveModel(frameCount).code(coder, 'drift', drift);
  coder.field('drift');
  const curves = source?.curves ?? Array.from({ length: curveCount }, () => new Float64Array(length));
  const model = new CurveModel(frameCount);
  for (const curve of curves) model.code(coder, 'basis', curve);
  if (curveCount > 0) coder.field('basis');
  return { frameCount, lanes, drift, curves, quantizers };
}
