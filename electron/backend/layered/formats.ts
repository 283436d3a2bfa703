import { isZip, ZipReader } from '../../../shared/bits/zip.ts';
import type { ArtFile } from '../../../shared/editing/art/layered/artFile.ts';

export const layeredFormats = ['PSD', 'PSB', 'OpenRaster'];

function headOf(bytes: Uint8Array): string {
  return String.fromCharCode(...bytes.subarray(0, 100));
}

function isPhotoshop(bytes: Uint8Array): boolean {
  return headOf(bytes).startsWith('8BPS');
}

/** Its type should come first in the archive, but not every program puts it there. */
function isOpenRaster(bytes: Uint8Array): boolean {
  if (!isZip(bytes)) return false;
  if (headOf(bytes).includes('image/openraster')) return true;
  try {
    return new ZipReader(bytes).folderOf('stack.xml') !== undefined;
  } catch {
    // The reader of projects says what is wrong with a damaged archive.
    return false;
  }
}

export function isLayered(bytes: Uint8Array): boolean {
  return isPhotoshop(bytes) || isOpenRaster(bytes);
}

/** The readers are large, so they are loaded only when needed. */
export async function readLayered(bytes: Uint8Array): Promise<ArtFile> {
  return isPhotoshop(bytes)
    ? (await import('./psd.ts')).readPhotoshop(bytes)
    : (await import('./openRaster.ts')).readOpenRaster(bytes);
}
