import { createActor, createLayer } from '../document/create.ts';
import type { Actor, Id, Layer, Mesh, Scene } from '../document/document.ts';
import { nodeKey } from '../document/mesh/nodeKeys.ts';
import { removeLayer } from '../editing/art/layers.ts';
import { freshName } from '../editing/change.ts';
import { toCoordinates } from '../geometry/coordinates.ts';
import { defaultLevel } from '../texture/vectorize/settings.ts';

/** A frame of footage, and a mesh on it. */
export interface LaidMesh {
  id: Id;
  source: Layer['source'];
  mesh: Mesh;
  frame: number;
}

/** The actor that holds what is laid on a scene's footage. It lies on the frame pixel for pixel. */
export function surfacesId(scene: Scene): Id {
  return `${scene.id}-surfaces`;
}

export function createSurfaces(scene: Scene): Actor {
  return createActor('Surfaces', scene, defaultLevel, { id: surfacesId(scene) });
}

/** Adds a layer in front that shows the frame through the mesh. It replaces one that was laid but never tracked. */
export function layMesh(scene: Scene, { id, source, mesh, frame }: LaidMesh): Scene {
  const old = scene.actors.find((actor) => actor.id === surfacesId(scene)) ?? createSurfaces(scene);
  const front = old.layers.at(-1);
  const unused = front && (old.tracks.nodes[front.id]?.length ?? 0) < 2 ? front : undefined;
  const name = unused?.name ?? freshName('Surface', old.layers);
  const grown = {
    ...old,
    layers: [...old.layers, createLayer(name, { id, look: 'picture', source, mesh })],
    tracks: {
      ...old.tracks,
      nodes: { ...old.tracks.nodes, [id]: [nodeKey(mesh.nodes, toCoordinates(mesh.nodes), frame)] },
    },
  };
  const actor = unused ? removeLayer(grown, unused.id) : grown;
  const actors = scene.actors.includes(old)
    ? scene.actors.with(scene.actors.indexOf(old), actor)
    : [...scene.actors, actor];
  return { ...scene, actors };
}

/** Puts coded footage behind everything else, in place of any that was coded before. */
export function withCodedFootage(scene: Scene, coded: Actor): Scene {
  // Saved projects hold this id, by which coding again replaces the actor.
  const id = `${scene.id}-clip`;
  return { ...scene, actors: [{ ...coded, id }, ...scene.actors.filter((actor) => actor.id !== id)] };
}
