import { InputError } from '../../../../shared/errors.ts';
import type { Size } from '../../../../shared/geometry/vector.ts';
import { visibleBounds } from '../../../../shared/image/crop.ts';
import { formatXml, type XmlElement } from '../../xml.ts';
import type { DecodedPicture, Fitter } from '../raster.ts';
import { type Image, type Library, toBitmap, withVips } from '../vips.ts';
import { sealSvg } from './seal.ts';

/** A drawing has no resolution of its own, so an icon is drawn with at least this many pixels on its longer side. */
const LEAST_SIDE = 512;
/** Ratios of width to height that differ by less are meant to be equal. */
const SAME_SHAPE = 1e-3;
const PIXELS_PER_UNIT: Record<string, number> = {
  px: 1,
  pt: 4 / 3,
  pc: 16,
  mm: 96 / 25.4,
  cm: 96 / 2.54,
  in: 96,
  em: 16,
};
/** libvips takes 72 pixels to the inch, and CSS takes 96. It also scales by their ratio, which is undone. */
const CSS_UNITS = { dpi: 96, scale: 72 / 96 };

function positive(value: number): number | undefined {
  return value > 0 && Number.isFinite(value) ? value : undefined;
}

/** Undefined for a percentage, which depends on a page around the drawing. */
function lengthOf(text = ''): number | undefined {
  const [, number, unit] = /^([\d.+-]+(?:e[+-]?\d+)?)([a-z]*)$/.exec(text.trim().toLowerCase()) ?? [];
  return positive(Number(number) * PIXELS_PER_UNIT[unit || 'px']);
}

function viewBoxOf({ attributes: { viewBox = '' } }: XmlElement): Size | undefined {
  const [, , width, height] = viewBox
    .trim()
    .split(/[\s,]+/)
    .map((number) => positive(Number(number)));
  return width && height ? { width, height } : undefined;
}

function declaredSize(root: XmlElement): Size | undefined {
  const [width, height] = [lengthOf(root.attributes.width), lengthOf(root.attributes.height)];
  const box = viewBoxOf(root);
  if (width && height) return { width, height };
  if (box && width) return { width, height: (width * box.height) / box.width };
  return box && height ? { width: (height * box.width) / box.height, height } : box;
}

function load(vips: Library, root: XmlElement): Image {
  return vips.Image.svgloadBuffer(Buffer.from(formatXml(root)), CSS_UNITS);
}

function draw(vips: Library, root: XmlElement, fitter: Fitter): DecodedPicture {
  // Without a size, it reaches as far as what is drawn.
  const { width, height } = declaredSize(root) ?? load(vips, root);
  const { scale, size, notices } = fitter({ width, height }, Math.max(1, LEAST_SIDE / Math.max(width, height)));
  const box = viewBoxOf(root);
  const fills = !box || Math.abs((box.width * height) / (box.height * width) - 1) < SAME_SHAPE;
  const attributes = {
    ...root.attributes,
    // Rounding the size to pixels must not leave a margin.
    ...(fills && { preserveAspectRatio: 'none' }),
    viewBox: box ? root.attributes.viewBox : `0 0 ${width} ${height}`,
    width: String(size.width),
    height: String(size.height),
  };
  const bitmap = toBitmap(load(vips, { ...root, attributes }));
  return { bitmap, originalSize: { width, height }, scale, warnings: notices };
}

export async function decodeSvg(bytes: Uint8Array, fitter: Fitter, path?: string): Promise<DecodedPicture> {
  const { root, warnings } = await sealSvg(bytes, path);
  const picture = await withVips((vips) => {
    try {
      return draw(vips, root, fitter);
    } catch (cause) {
      throw cause instanceof InputError ? cause : new InputError('this SVG picture cannot be drawn', { cause });
    }
  }, 'resvg');
  if (!visibleBounds(picture.bitmap, 1)) warnings.push('nothing in it could be drawn');
  return { ...picture, warnings: [...picture.warnings, ...warnings] };
}
