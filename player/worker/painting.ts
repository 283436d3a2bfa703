import type { Bundle } from '../../shared/document/document.ts';
import { type MeshPainter, paintExact } from '../../shared/render/exact.ts';
import { reliefOf } from '../../shared/render/relief.ts';
import { bakeSprite, type Sprite } from '../../shared/render/sprite.ts';
import type { MeshMover } from '../../shared/runtime/deformation.ts';
import { buildDrawList, type Shot } from '../../shared/runtime/drawList.ts';
import type { Texture } from '../../shared/texture/primitives.ts';
import type { Asset } from '../assets.ts';
import { swapAssets } from '../assets.ts';
import { transferring } from '../workers.ts';

export interface Painting {
  hold(key: number, asset: Asset): void;
  drop(key: number): void;
  /** The shot has a key in the place of every asset. */
  paint(shot: Shot): Promise<ImageBitmap>;
  bake(texture: number, scale: number): Sprite;
  /** In the player only. */
  decode(bytes: Uint8Array): Bundle | Promise<Bundle>;
}

/** What a worker of a `PainterPool` does. */
export function painting(moveMesh: MeshMover | null, paintMesh: MeshPainter | null): Omit<Painting, 'decode'> {
  const assets = new Map<number, Asset>();
  return {
    hold: (key, asset) => assets.set(key, asset),
    drop: (key) => assets.delete(key),
    async paint(keyed: Shot): Promise<ImageBitmap> {
      const shot = swapAssets(keyed, (key) => assets.get(key));
      const { width, data } = paintExact(buildDrawList(shot, moveMesh), paintMesh);
      const pixels = new ImageData(new Uint8ClampedArray(data.buffer as ArrayBuffer), width);
      // Firefox would otherwise show soft edges with the wrong colour.
      const image = await createImageBitmap(pixels, { premultiplyAlpha: 'premultiply' });
      return transferring(image, image);
    },
    bake(key: number, scale: number): Sprite {
      const texture = assets.get(key) as Texture;
      const sprite = bakeSprite(texture, scale);
      return transferring({ ...sprite, relief: reliefOf(texture) }, sprite.picture.data.buffer);
    },
  };
}
