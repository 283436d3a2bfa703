import { decodeMeshpack } from '../../shared/codecs/meshpack/decode.ts';
import { isBoxFile } from '../../shared/codecs/meshpack/format.ts';
import { decodeSts } from '../../shared/codecs/sts/decode.ts';
import { InputError } from '../../shared/errors.ts';
import type { Bitmap } from '../../shared/image/bitmap.ts';
import { paintMesh } from '../../shared/render/paintMesh.ts';
import { moveMesh } from '../../shared/runtime/nodeMotion.ts';
import { serve } from '../workers.ts';
import { painting } from './painting.ts';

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

serve({
  ...painting(moveMesh, paintMesh),
  decode: (bytes: Uint8Array) =>
    isBoxFile(bytes) ? decodeMeshpack(bytes, decodePicture) : { project: decodeSts(bytes), pictures: {} },
});
