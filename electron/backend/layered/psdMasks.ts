import {
  type BezierPath,
  getLayerMaskImageData,
  getLayerRealMaskImageData,
  type Layer,
  type LayerMaskData,
  type LayerVectorMask,
  type PixelData,
} from 'ag-psd';
import type { Mask } from '../../../shared/editing/art/layered/artFile.ts';
import { regionCoverage } from '../../../shared/editing/art/region.ts';
import { forOverlap } from '../../../shared/editing/art/sheet.ts';
import { InputError } from '../../../shared/errors.ts';
import { lerp, lerpPoint, type Point } from '../../../shared/geometry/vector.ts';
import { toBytes } from './psdPixels.ts';

const PIECES_PER_CURVE = 24;

function decodeMask(decode: () => PixelData | undefined): PixelData | undefined {
  try {
    return decode();
  } catch (cause) {
    throw new InputError('the mask of one of its layers is damaged', { cause });
  }
}

function paintedMask(mask: LayerMaskData, decode: () => PixelData | undefined, density = 1): Mask {
  return (area) => {
    const shares = new Float32Array(area.width * area.height).fill(lerp(1, (mask.defaultColor ?? 0) / 255, density));
    const pixels = decodeMask(decode);
    if (!pixels) return shares;
    const { width, height, data } = toBytes(pixels, 'shares');
    forOverlap(area, { x: mask.left ?? 0, y: mask.top ?? 0, width, height }, (pixel, painted) => {
      shares[pixel] = lerp(1, data[painted * 4] / 255, density);
    });
    return shares;
  };
}

/** A knot lists the handle before it, its anchor, and the handle after it. */
function flattenPath({ knots }: BezierPath): Point[] {
  const pointOf = ({ points }: BezierPath['knots'][number], index: number): Point => ({
    x: points[2 * index],
    y: points[2 * index + 1],
  });
  const along = (hull: Point[], t: number): Point =>
    hull.length === 1
      ? hull[0]
      : along(
          hull.slice(1).map((point, index) => lerpPoint(hull[index], point, t)),
          t,
        );
  return knots.flatMap((knot, index) => {
    const next = knots[(index + 1) % knots.length];
    const hull = [pointOf(knot, 1), pointOf(knot, 2), pointOf(next, 0), pointOf(next, 1)];
    return Array.from({ length: PIECES_PER_CURVE }, (_, piece) => along(hull, piece / PIECES_PER_CURVE));
  });
}

const OPERATIONS = {
  combine: Math.max,
  intersect: Math.min,
  subtract: (before: number, path: number): number => before * (1 - path),
  exclude: (before: number, path: number): number => Math.abs(before - path),
};

function pathMask({ paths, invert }: LayerVectorMask): Mask {
  return (area) => {
    const startsFull = paths[0].operation === 'subtract' || paths[0].operation === 'intersect';
    let shares = new Float32Array(area.width * area.height).fill(Number(startsFull));
    for (const path of paths) {
      const inside = regionCoverage(flattenPath(path), area);
      // A path without an operation is a hole in the one before, or a further part of it.
      const operation = OPERATIONS[path.operation ?? 'exclude'];
      shares = shares.map((before, pixel) => operation(before, inside[pixel]));
    }
    return invert ? shares.map((share) => 1 - share) : shares;
  };
}

/** With both kinds on a layer, `realMask` is the painted one, and `mask` holds the two together as pixels. */
export function masksOf(layer: Layer): Mask[] {
  const { mask, realMask, vectorMask, vectorFill } = layer;
  const masks: Mask[] = [];
  if (realMask && !realMask.disabled) {
    masks.push(paintedMask(realMask, () => getLayerRealMaskImageData(layer), mask?.userMaskDensity));
  } else if (mask && !realMask && !mask.disabled && !(mask.fromVectorData && vectorMask)) {
    masks.push(paintedMask(mask, () => getLayerMaskImageData(layer), mask.userMaskDensity));
  }
  // The pixels of a shape layer are cut to its path already, and its stroke may reach beyond.
  const isCut = vectorFill !== undefined && !mask?.fromVectorData;
  if (vectorMask && !vectorMask.disable && vectorMask.paths.length > 0 && !isCut) masks.push(pathMask(vectorMask));
  return masks;
}
