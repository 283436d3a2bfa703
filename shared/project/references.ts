import { InputError } from '../errors.ts';
import type { Texture } from '../texture/primitives.ts';
import type { Actor, Id, Layer, Pictures, Project, Skeleton } from './document.ts';

/* What a schema cannot see. A stray reference that nothing rests on is dropped and reported; any other is an error. */

type Warn = (message: string) => void;

function idsOf(things: readonly { id: Id }[]): Set<Id> {
  const ids = new Set(things.map(({ id }) => id));
  if (ids.size < things.length) throw new InputError('two of its parts have the same id');
  return ids;
}

function textureFault({ lines, splittings, patches, areaPoints }: Texture, planeCount: number): string | undefined {
  const onMissingPlane = (primitive: { subLayer: number; subLayerRight?: number }): boolean =>
    Math.max(primitive.subLayer, primitive.subLayerRight ?? 0) >= planeCount;
  if ([...lines, ...patches, ...areaPoints].some(onMissingPlane)) return 'a primitive on a missing depth plane';
  const ends = splittings.flatMap(({ ridge, branches }) => [ridge, ...branches]);
  return ends.some((end) => 'line' in end && end.line >= lines.length) ? 'a splitting of a missing line' : undefined;
}

function layerFault({ source, texture, planes, mesh }: Layer, pictures: Pictures): string | undefined {
  if (source) {
    const { width, height } = pictures[source.picture];
    if (width !== source.width || height !== source.height) return 'a picture of the wrong size';
  }
  if (mesh?.boundary?.some((node) => node >= mesh.nodes.length)) return 'an outline through a missing node';
  if (mesh?.grid && mesh.grid.columns * mesh.grid.rows !== mesh.nodes.length)
    return 'a grid that its nodes do not fill';
  return texture ? textureFault(texture, planes.length) : undefined;
}

function resolveLayer(stored: Layer, pictures: Pictures, warn: Warn): Layer {
  let layer = stored;
  if (layer.source && !Object.hasOwn(pictures, layer.source.picture)) {
    warn(
      `the picture of layer "${layer.name}" is missing, so it is ${layer.texture ? 'drawn from its primitives' : 'empty'}`,
    );
    layer = { ...layer, source: null, look: 'synthesized' };
  }
  if (layer.weights && layer.weights.length !== layer.mesh?.nodes.length) {
    warn(`the painted weights of layer "${layer.name}" do not fit its mesh, and were dropped`);
    layer = { ...layer, weights: null };
  }
  const fault = layerFault(layer, pictures);
  if (fault) throw new InputError(`layer "${layer.name}" has ${fault}`);
  return layer;
}

function resolveSkeleton(skeleton: Skeleton, layerIds: Set<Id>, warn: Warn): Skeleton {
  const pointIds = idsOf(skeleton.joiningPoints);
  const polyboneIds = idsOf(skeleton.polybones);
  const joiningPoints = skeleton.joiningPoints.map((point) => {
    if (point.bond === null || polyboneIds.has(point.bond)) return point;
    warn('a bond to a missing polybone was dropped');
    return { ...point, bond: null };
  });
  const polybones = skeleton.polybones.map((polybone) => {
    if (!pointIds.has(polybone.start) || (polybone.end !== null && !pointIds.has(polybone.end))) {
      throw new InputError(`polybone "${polybone.name}" is joined to a missing point`);
    }
    const layers = polybone.layers.filter((layer) => layerIds.has(layer));
    if (layers.length < polybone.layers.length) warn(`polybone "${polybone.name}" let go of a missing layer`);
    return { ...polybone, layers };
  });
  return { ...skeleton, joiningPoints, polybones };
}

function resolveActor(actor: Actor, pictures: Pictures, warn: Warn): Actor {
  const layers = actor.layers.map((layer) => resolveLayer(layer, pictures, warn));
  const skeleton = resolveSkeleton(actor.skeleton, idsOf(layers), warn);

  function keep<Track>(tracks: Record<Id, Track>, owners: readonly { id: Id }[], what: string): Record<Id, Track> {
    const ownerIds = idsOf(owners);
    const kept = Object.entries(tracks).filter(([id]) => ownerIds.has(id));
    if (kept.length < Object.keys(tracks).length) warn(`the keys of a missing ${what} were dropped`);
    return Object.fromEntries(kept);
  }
  const bones = skeleton.polybones.flatMap((polybone) => polybone.bones);
  const meshed = layers.filter(({ id, mesh }) => {
    const keys = Object.hasOwn(actor.tracks.nodes, id) ? actor.tracks.nodes[id] : [];
    return keys.every((key) => key.value.length === mesh?.nodes.length);
  });
  const tracks = {
    ...actor.tracks,
    bones: keep(actor.tracks.bones, bones, 'bone'),
    joiningPoints: keep(actor.tracks.joiningPoints, skeleton.joiningPoints, 'joining point'),
    nodes: keep(actor.tracks.nodes, meshed, 'or different mesh'),
  };
  return { ...actor, layers, skeleton, tracks };
}

export function resolveReferences(project: Project, pictures: Pictures, warn: Warn): Project {
  const scenes = project.scenes.map((scene) => ({
    ...scene,
    actors: scene.actors.map((actor) => resolveActor(actor, pictures, warn)),
  }));
  return { ...project, scenes };
}
