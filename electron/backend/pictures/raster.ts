import type { Fit } from '../../../shared/editing/art/scale.ts';
import { InputError } from '../../../shared/errors.ts';
import type { Size } from '../../../shared/geometry/vector.ts';
import type { Bitmap } from '../../../shared/image/bitmap.ts';
import { checkSize } from '../../../shared/image/limits.ts';
import type { PictureFormat } from './formats.ts';
import { checkPng } from './pngChunks.ts';
import { type Codec, type Image, type Library, toBitmap, withVips } from './vips.ts';

export interface DecodedPicture {
  bitmap: Bitmap;
  /** Upright, and before any scaling. */
  originalSize: Size;
  scale: number;
  warnings: string[];
}

/** Chooses the size to decode at. `most` is the scale beyond which nothing is gained. */
export type Fitter = (size: Size, most: number) => Fit;

const CODECS: Partial<Record<PictureFormat, Codec>> = { AVIF: 'heif', 'JPEG XL': 'jxl' };
/** The EXIF orientations from this one on lie on their side. */
const FIRST_SIDEWAYS = 5;
const END_OF_JPEG = Uint8Array.of(0xff, 0xd9);

function numberOf(image: Image, field: string): number {
  return image.getTypeof(field) === 0 ? 1 : image.getInt(field);
}

function toSrgb(image: Image): Image {
  const hasProfile = image.getTypeof('icc-profile-data') !== 0;
  if (image.interpretation === 'cmyk') {
    return image.iccTransform('srgb', { embedded: true, input_profile: 'cmyk', depth: 8 });
  }
  return hasProfile ? image.iccTransform('srgb', { embedded: true, depth: 8 }) : image.colourspace('srgb');
}

function decode(vips: Library, bytes: Uint8Array, fitter: Fitter, failOn: 'warning' | 'truncated'): DecodedPicture {
  const file = vips.Image.newFromBuffer(bytes, '', { fail_on: failOn });
  const sideways = numberOf(file, 'orientation') >= FIRST_SIDEWAYS;
  const originalSize = { width: sideways ? file.height : file.width, height: sideways ? file.width : file.height };
  checkSize(originalSize);
  if (/^(char|short|u?int)$/.test(file.format)) {
    throw new InputError('its samples are signed or 32-bit whole numbers; save it with 8 or 16 bits');
  }
  const { scale, size, notices } = fitter(originalSize, 1);
  // `thumbnail` turns the picture upright too, and shrinks it as it loads.
  const upright =
    size.width === originalSize.width && size.height === originalSize.height
      ? file.autorot()
      : vips.Image.thumbnailBuffer(bytes, size.width, { height: size.height, size: 'force', fail_on: failOn });
  const warnings = [...notices, ...firstOf(numberOf(file, 'n-pages'))];
  return { bitmap: toBitmap(toSrgb(upright)), originalSize, scale, warnings };
}

function firstOf(frames: number): string[] {
  return frames > 1 ? [`only the first of its ${frames} frames or pages was taken`] : [];
}

/**
 * libjpeg only warns of damaged data and goes on, so the user is warned too. A file may lack nothing but the marker at
 * its end: with that added, it reads without a complaint.
 */
function decodeJpeg(vips: Library, bytes: Uint8Array, fitter: Fitter): DecodedPicture {
  const doubted = (picture: DecodedPicture): DecodedPicture => ({
    ...picture,
    warnings: [...picture.warnings, 'its JPEG data is faulty, and parts of it may look wrong'],
  });
  try {
    return decode(vips, bytes, fitter, 'warning');
  } catch {
    try {
      return doubted(decode(vips, bytes, fitter, 'truncated'));
    } catch {
      return doubted(decode(vips, Buffer.concat([bytes, END_OF_JPEG]), fitter, 'warning'));
    }
  }
}

/** Any depth and colour space, as upright 8-bit sRGB. */
export async function decodeRaster(bytes: Uint8Array, format: PictureFormat, fitter: Fitter): Promise<DecodedPicture> {
  const frames = format === 'PNG' ? checkPng(bytes).frames : 1;
  const picture = await withVips((vips) => {
    try {
      return format === 'JPEG' ? decodeJpeg(vips, bytes, fitter) : decode(vips, bytes, fitter, 'truncated');
    } catch (cause) {
      if (cause instanceof InputError) throw cause;
      // libvips fails on the header of such a TIFF.
      if (/labq/.test(String((cause as Error).message))) throw new InputError('its colour mode is Lab; save it as RGB');
      throw new InputError(`this ${format} picture is damaged or cut short`, { cause });
    }
  }, CODECS[format]);
  return { ...picture, warnings: [...picture.warnings, ...firstOf(frames)] };
}
