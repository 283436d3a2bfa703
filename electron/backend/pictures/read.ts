import { fitArt } from '../../../shared/editing/art/scale.ts';
import { InputError } from '../../../shared/errors.ts';
import type { Bitmap } from '../../../shared/image/bitmap.ts';
import { naming, readBytes } from '../files.ts';
import { foreignFormat, pictureFormat, pictureFormats } from './formats.ts';
import { type DecodedPicture, decodeRaster, type Fitter } from './raster.ts';

/** As it is, unless a side is too long for a stream. */
const keepSize: Fitter = (size) => fitArt(size, 0, {});

/** Upright 8-bit sRGB. Given the file's `path`, an SVG may show pictures from its folder. */
export async function decodePicture(bytes: Uint8Array, fitter = keepSize, path?: string): Promise<DecodedPicture> {
  const format = pictureFormat(bytes);
  if (!format) throw new InputError(foreignFormat(bytes) ?? `it is not a picture (${pictureFormats.join(', ')})`);
  return format === 'SVG'
    ? (await import('./svg/decode.ts')).decodeSvg(bytes, fitter, path)
    : decodeRaster(bytes, format, fitter);
}

export async function readPicture(path: string): Promise<Bitmap> {
  const bytes = await readBytes(path);
  return (await naming(path, () => decodePicture(bytes, keepSize, path))).bitmap;
}
