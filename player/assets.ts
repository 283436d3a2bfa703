import type { Mesh, Pictures } from '../shared/document/document.ts';
import type { Bitmap } from '../shared/image/bitmap.ts';
import type { Shot } from '../shared/runtime/drawList.ts';
import { paintOf } from '../shared/runtime/paint.ts';
import type { Texture } from '../shared/texture/primitives.ts';

/** The bulky parts of a shot. Each crosses to a worker once, and is then named by a number. */
export type Asset = Texture | Mesh | Bitmap;

/** Exchanges assets for keys on one side, and keys for assets on the other. What is not drawn is left out. */
export function swapAssets(shot: Shot, swap: (asset: never) => unknown): Shot {
  const swapped = <Kind>(asset: Kind): Kind => asset && (swap(asset as never) as Kind);
  const pictures: Pictures = {};
  const actors = shot.scene.actors.map(({ id, width, height, worldUnit, lineOfSight, skeleton, layers: all }, at) => {
    const pose = shot.pose.actors[at];
    const layers = all
      .filter((layer) => layer.visible && pose && !pose.hidden[layer.id])
      .map((layer) => {
        const paint = paintOf(layer, shot.pictures, shot);
        if (layer.source && paint?.kind === 'picture') pictures[layer.source.picture] = swapped(paint.picture);
        return { ...layer, texture: swapped(layer.texture), mesh: swapped(layer.mesh) };
      });
    return { id, width, height, worldUnit, lineOfSight, skeleton, layers };
  });
  const { id, width, height, background } = shot.scene;
  return { ...shot, scene: { id, width, height, background, actors }, pictures };
}
