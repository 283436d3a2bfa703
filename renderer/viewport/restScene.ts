import { createScene } from '../../shared/document/create.ts';
import type { Actor, Layer, Scene } from '../../shared/document/document.ts';

/** Layers at rest on a frame that is their actor's plane. It holds nothing that rigging changes. */
export function restScene(actor: Actor, layers: Layer[] = actor.layers): Scene {
  const still: Actor = {
    ...actor,
    flags: { ...actor.flags, flipped: false, scaledHeight: null },
    // A picture is shown whole, also where its mesh does not reach yet.
    layers: layers.map((layer) => ({
      ...layer,
      span: null,
      weights: null,
      mesh: layer.source || layer.texture ? null : layer.mesh,
    })),
    skeleton: { ...actor.skeleton, joiningPoints: [], polybones: [] },
    tracks: { place: [], bones: {}, joiningPoints: {}, nodes: {} },
  };
  return createScene('', actor, { id: actor.id, actors: [still] });
}
