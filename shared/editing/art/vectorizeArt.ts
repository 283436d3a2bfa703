import type { Actor, Layer, Pictures } from '../../document/document.ts';
import { flatColorOf } from '../../image/flat.ts';
import type { ProgressListener } from '../../progress.ts';
import { flatTexture } from './flat.ts';
import { vectorizeActor } from './vectorizeActor.ts';

/** As `vectorizeActor`, but flat layers take no time, and no part in choosing the grid. */
export function vectorizeArt(actor: Actor, pictures: Pictures, onProgress?: ProgressListener): Layer[] {
  const isFlat = ({ source }: Layer): boolean => source !== null && flatColorOf(pictures[source.picture]) !== null;
  const drawn = actor.layers.filter((layer) => !isFlat(layer));
  const done = vectorizeActor({ ...actor, layers: drawn }, pictures, onProgress);
  return actor.layers.map(
    (layer) => done.layers[drawn.indexOf(layer)] ?? { ...layer, texture: flatTexture(done, layer, pictures) },
  );
}
