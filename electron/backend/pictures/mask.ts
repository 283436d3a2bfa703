import { InputError } from '../../../shared/errors.ts';
import type { Bitmap } from '../../../shared/image/bitmap.ts';
import { describeSize } from '../../../shared/image/limits.ts';
import { fromRgb } from '../../../shared/texture/color.ts';
import type { DecodedPicture } from './raster.ts';

/** Keeps the picture where the mask is white. A mask with transparency and no light in it keeps where it is opaque. */
export function applyMask(picture: DecodedPicture, mask: DecodedPicture): Bitmap {
  const [wanted, given] = [picture, mask].map(({ originalSize }) => describeSize(originalSize));
  if (wanted !== given) throw new InputError(`the mask is ${given}, but the picture is ${wanted}`);

  const { data: shades } = mask.bitmap;
  const byAlpha = !someOpaqueLight(shades) && shades.some((value, at) => at % 4 === 3 && value === 0);
  const data = picture.bitmap.data.slice();
  let kept = false;
  for (let at = 0; at < data.length; at += 4) {
    const light = byAlpha ? 255 : fromRgb([shades[at], shades[at + 1], shades[at + 2]])[0];
    data[at + 3] = Math.round((data[at + 3] * shades[at + 3] * light) / (255 * 255));
    // What is masked away must not travel on, unseen, in the project.
    if (data[at + 3] === 0) data.fill(0, at, at + 3);
    else kept = true;
  }
  if (!kept) throw new InputError('the mask keeps nothing of the picture: white marks what to keep');
  return { ...picture.bitmap, data };
}

function someOpaqueLight(shades: Uint8Array): boolean {
  return shades.some((alpha, at) => at % 4 === 3 && alpha > 127 && shades[at - 2] > 127);
}
