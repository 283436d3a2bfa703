import type { Project } from '../../document/document.ts';
import { InputError } from '../../errors.ts';
import { toCoordinates } from '../../geometry/coordinates.ts';
import { nodesAt } from '../../runtime/nodeMotion.ts';
import type { TimedMeshes } from '../mesh2d/sequence.ts';

/** One track of a decoded package, on its actor's plane: that of the layer named, or else the first that moves. */
export function packagedMesh(
  { scenes }: Project,
  name: string | undefined,
  warn: (message: string) => void,
): TimedMeshes {
  const tracks = scenes.flatMap((scene) =>
    scene.actors.flatMap((actor) => actor.layers.map((layer) => ({ scene, actor, layer }))),
  );
  const names = tracks.map(({ layer }) => `"${layer.name}"`).join(', ');
  const chosen =
    name === undefined
      ? (tracks.find(({ actor, layer }) => actor.tracks.nodes[layer.id]) ?? tracks.at(0))
      : tracks.find(({ layer }) => layer.name === name);
  if (!chosen?.layer.mesh)
    throw new InputError(names ? `it has no layer "${name}", only ${names}` : 'it holds no mesh');
  const { scene, actor, layer } = chosen;
  if (name === undefined && tracks.length > 1) {
    warn(`Mesh JSON holds one mesh, so "${layer.name}" was taken from the layers ${names}`);
  }
  const { boundary, grid } = chosen.layer.mesh;
  const frames = Array.from({ length: scene.frameCount }, (_, frame) => toCoordinates(nodesAt(actor, layer, frame)));
  return { frameRate: scene.frameRate, sequences: [{ boundary, grid, frames }] };
}
