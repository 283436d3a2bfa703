import type { Bitmap } from '../../../shared/image/bitmap.ts';
import { toImage, withVips } from './vips.ts';

/** Without metadata, so that equal pixels give equal bytes. */
export function encodePng(bitmap: Bitmap): Promise<Uint8Array> {
  return withVips((vips) => toImage(vips, bitmap).pngsaveBuffer({ keep: 'none', filter: 'all' }));
}
