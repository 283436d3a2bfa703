import { InputError } from '../../errors.ts';
import type { Actor, Id, Layer, Mesh, Scene } from '../document.ts';
import { meshTriangles } from './triangulate.ts';

export interface MeshedLayer {
  actor: Actor;
  layer: Layer;
  mesh: Mesh;
}

/** An `InputError` unless the layer is in the scene and its mesh has a triangle. */
export function findMeshedLayer(scene: Scene, id: Id): MeshedLayer {
  for (const actor of scene.actors) {
    const layer = actor.layers.find((candidate) => candidate.id === id);
    if (!layer) continue;
    if (layer.mesh && meshTriangles(layer.mesh).length > 0) return { actor, layer, mesh: layer.mesh };
    throw new InputError(`layer "${layer.name}" has no mesh: it needs three nodes that are not on one line`);
  }
  throw new InputError(`scene "${scene.name}" has no such layer`);
}

export function withActor(scene: Scene, actor: Actor): Scene {
  return { ...scene, actors: scene.actors.map((other) => (other.id === actor.id ? actor : other)) };
}
