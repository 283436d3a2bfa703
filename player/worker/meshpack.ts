import { decodeMeshpack } from '../../shared/codecs/meshpack/decode.ts';
import { InputError } from '../../shared/errors.ts';
import type { Bitmap } from '../../shared/image/bitmap.ts';
import { serve } from './serve.ts';

async function decodePicture(bytes: Uint8Array): Promise<Bitmap> {
  const image = await createImageBitmap(new Blob([bytes.slice()])).catch(() => null);
  const context =
    image && new OffscreenCanvas(image.width, image.height).getContext('2d', { willReadFrequently: true });
  if (!context) throw new InputError('the picture is damaged');
  const { width, height } = image;
  context.drawImage(image, 0, 0);
  image.close();
  return { width, height, data: new Uint8Array(context.getImageData(0, 0, width, height).data.buffer) };
}

serve((bytes) => decodeMeshpack(bytes, decodePicture));
