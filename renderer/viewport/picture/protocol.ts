import type { Look, Mesh, Pictures, Scene } from '../../../shared/document/document.ts';
import type { Rect } from '../../../shared/geometry/vector.ts';
import type { Bitmap } from '../../../shared/image/bitmap.ts';
import type { Texture } from '../../../shared/texture/primitives.ts';

/** The bulky parts of a scene. Each crosses to the worker once, and is then named by a number. */
export type Asset = Texture | Mesh | Bitmap;

export interface RenderOptions {
  scale: number;
  look: Look | undefined;
  /** Of the scaled frame. */
  window: Rect;
}

export interface RenderRequest {
  /** A picture may come with runs in place of its pixels. */
  added: [key: number, asset: Asset, runs: Uint32Array | null][];
  dropped: number[];
  /** With a key in the place of every asset. */
  scene: Scene;
  pictures: Pictures;
  frame: number;
  options: RenderOptions;
}

/** Replies come in the order of the requests. */
export type RenderReply = { bitmap: Bitmap } | { error: string };

/** Exchanges assets for keys on one side, and keys for assets on the other. Unused pictures are left out. */
export function swapAssets(
  scene: Scene,
  all: Pictures,
  swap: (asset: unknown) => unknown,
): { scene: Scene; pictures: Pictures } {
  const pictures: Pictures = {};
  const actors = scene.actors.map((actor) => ({
    ...actor,
    layers: actor.layers.map((layer) => {
      if (layer.source) pictures[layer.source.picture] = swap(all[layer.source.picture]) as Bitmap;
      const texture = layer.texture && (swap(layer.texture) as Texture);
      return { ...layer, texture, mesh: layer.mesh && (swap(layer.mesh) as Mesh) };
    }),
  }));
  return { scene: { ...scene, actors }, pictures };
}
