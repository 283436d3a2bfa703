// biome-ignore lint/style/noRestrictedImports: this is for when there is no bridge to reach it through.
import { packArchive } from '../../shared/document/archive.ts';
import { safeFileName } from '../../shared/fileName.ts';
import type { Bitmap } from '../../shared/image/bitmap.ts';
import { chunk, pngHeader, scanlines } from '../../shared/image/png.ts';
import { bundleOf, useDocument } from '../core/state/document.ts';
import { tell } from '../core/state/messages.ts';

/** Not by a canvas, which would round the colours of what is see-through. */
async function encodePng(bitmap: Bitmap): Promise<Uint8Array> {
  const deflating = new Blob([scanlines(bitmap)]).stream().pipeThrough(new CompressionStream('deflate'));
  const deflated = new Uint8Array(await new Response(deflating).arrayBuffer());
  return new Uint8Array(await new Blob([pngHeader(bitmap), chunk('IDAT', deflated), chunk('IEND')]).arrayBuffer());
}

/** The way out when all else has failed. It needs no backend, and no worker, whose script could not be fetched. */
export async function downloadProject(): Promise<void> {
  const { history, name } = useDocument.getState();
  if (!history) return;
  const bytes = await packArchive(bundleOf(history.present), encodePng);
  const href = URL.createObjectURL(new Blob([bytes as Uint8Array<ArrayBuffer>]));
  const download = `${safeFileName(name)}.sinew`;
  Object.assign(document.createElement('a'), { href, download }).click();
  URL.revokeObjectURL(href);
  tell('note', `Look for ${download} among your downloads.`);
}
