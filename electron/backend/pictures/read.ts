import { MAX_SIDE } from '../../../shared/art/layered/artFile.ts';
import { InputError } from '../../../shared/errors.ts';
import type { Size } from '../../../shared/geometry/vector.ts';
import type { Bitmap } from '../../../shared/raster/bitmap.ts';
import { naming, readBytes } from '../files.ts';
import { type Image, type Library, withVips } from './vips.ts';

/** Tested on a file's first bytes, read as Latin-1. */
const SIGNATURES: Record<string, RegExp> = {
  PNG: /^\x89PNG/,
  JPEG: /^\xff\xd8\xff/,
  WebP: /^RIFF.{4}WEBP/s,
  GIF: /^GIF8[79]a/,
  TIFF: /^(II[*+]\0|MM\0[*+])/,
};

export const pictureFormats = Object.keys(SIGNATURES);

export interface DecodedPicture {
  bitmap: Bitmap;
  /** Upright, and before any scaling down. */
  originalSize: Size;
  warnings: string[];
}

/** The name of a picture's format, told by its contents. */
export function pictureFormat(bytes: Uint8Array): string | undefined {
  const head = String.fromCharCode(...bytes.subarray(0, 12));
  return pictureFormats.find((format) => SIGNATURES[format].test(head));
}

function toSrgb(image: Image): Image {
  const hasProfile = image.getTypeof('icc-profile-data') !== 0;
  if (image.interpretation === 'cmyk') {
    return image.iccTransform('srgb', { embedded: true, input_profile: 'cmyk', depth: 8 });
  }
  return hasProfile ? image.iccTransform('srgb', { embedded: true, depth: 8 }) : image.colourspace('srgb');
}

function decode(vips: Library, bytes: Uint8Array, maxSide: number): DecodedPicture {
  const file = vips.Image.newFromBuffer(bytes, '', { fail_on: 'truncated' });
  const upright = file.autorot();
  const originalSize = { width: upright.width, height: upright.height };
  const tooLarge = Math.max(upright.width, upright.height) > maxSide;
  // `thumbnail` turns the picture upright too, and shrinks it as it loads.
  const image = toSrgb(tooLarge ? vips.Image.thumbnailBuffer(bytes, maxSide, { fail_on: 'truncated' }) : upright);
  const { width, height } = image;
  const rgba = image.bands > 3 ? image.extractBand(0, { n: 4 }) : image.bandjoin(255);

  const warnings = [];
  if (tooLarge) {
    warnings.push(
      `scaled down from ${upright.width}×${upright.height} to ${width}×${height}, as a side may have ${maxSide} pixels`,
    );
  }
  if (file.getTypeof('n-pages') !== 0 && file.getInt('n-pages') > 1) {
    warnings.push(`only the first of its ${file.getInt('n-pages')} frames was taken`);
  }
  return { bitmap: { width, height, data: rgba.cast('uchar').writeToMemory() as Uint8Array }, originalSize, warnings };
}

/** Any depth and colour space, as upright 8-bit sRGB. */
export async function decodePicture(bytes: Uint8Array, maxSide = MAX_SIDE): Promise<DecodedPicture> {
  const format = pictureFormat(bytes);
  if (!format) throw new InputError(`it is not a picture (${pictureFormats.join(', ')})`);
  return withVips((vips) => {
    try {
      return decode(vips, bytes, maxSide);
    } catch (cause) {
      throw new InputError(`this ${format} picture is damaged or cut short`, { cause });
    }
  });
}

export async function readPicture(path: string): Promise<Bitmap> {
  const bytes = await readBytes(path);
  return (await naming(path, () => decodePicture(bytes))).bitmap;
}
