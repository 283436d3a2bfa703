import type { Size } from '../../geometry/vector.ts';
import { describeSize } from '../../image/limits.ts';

/** A stream gives 12 bits to a width or a height. */
export const MAX_SIDE = 4095;
/** Vectorizing takes time and memory by the pixel. This just admits 2048×2048. */
export const DEFAULT_MEGAPIXELS = 4.2;

/** How large art is imported. */
export interface Sizing {
  /** The most that one layer may have. */
  megapixels?: number;
  /** That of an earlier import, which the rig was built on. It overrides `megapixels`. */
  scale?: number;
}

export interface Fit {
  scale: number;
  size: Size;
  notices: string[];
}

/** `pixels` are those of the largest layer. The scale is `most` unless something speaks against it. */
export function fitArt(canvas: Size, pixels: number, sizing: Sizing, most = 1): Fit {
  const { megapixels = DEFAULT_MEGAPIXELS, scale: earlier } = sizing;
  const bySide = MAX_SIDE / Math.max(canvas.width, canvas.height);
  const scale = Math.min(most, bySide, earlier ?? Math.sqrt((megapixels * 1e6) / pixels));
  const [width, height] = [canvas.width, canvas.height].map((side) => Math.max(1, Math.round(side * scale)));
  const size = { width, height };
  if (scale === earlier || (width === Math.round(canvas.width) && height === Math.round(canvas.height))) {
    return { scale, size, notices: [] };
  }
  const change = `scaled ${scale < 1 ? 'down' : 'up'} from ${describeSize(canvas)} to ${describeSize(size)}`;
  const reason =
    scale > 1
      ? 'to be large enough to work on'
      : scale === bySide
        ? `as a side may have ${MAX_SIDE} pixels`
        : `to vectorize at most ${megapixels} megapixels at a time; "sinew import --megapixels N" keeps more`;
  return { scale, size, notices: [`${change}, ${reason}`] };
}
