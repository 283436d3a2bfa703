import type { Texture } from '../texture/primitives.ts';
import { newId } from './create.ts';
import type { Actor, Id, Layer, Mesh, Pictures, Project, Skeleton } from './document.ts';

/* What a schema cannot see. A reference that leads nowhere is mended or dropped, and reported. */

type Warn = (message: string) => void;

function idsOf(things: readonly { id: Id }[]): Set<Id> {
  return new Set(things.map(({ id }) => id));
}

/** The first keeps its id, and with it whatever refers to it. */
function distinct<Thing extends { id: Id }>(things: Thing[], what: string, warn: Warn, seen = new Set<Id>()): Thing[] {
  return things.map((thing) => {
    if (seen.has(thing.id)) warn(`a second ${what} had the id ${JSON.stringify(thing.id)}, and was given its own`);
    const id = seen.has(thing.id) ? newId() : thing.id;
    seen.add(id);
    return id === thing.id ? thing : { ...thing, id };
  });
}

function resolveTexture(texture: Texture, planeCount: number, warn: Warn): Texture {
  let moved = false;
  function onPlane<Primitive extends { subLayer: number; subLayerRight?: number }>(primitive: Primitive): Primitive {
    const { subLayer, subLayerRight = 0 } = primitive;
    if (Math.max(subLayer, subLayerRight) < planeCount) return primitive;
    moved = true;
    const right = subLayerRight >= planeCount && { subLayerRight: 0 };
    return { ...primitive, subLayer: subLayer < planeCount ? subLayer : 0, ...right };
  }
  const lines = texture.lines.map(onPlane);
  const [patches, areaPoints] = [texture.patches.map(onPlane), texture.areaPoints.map(onPlane)];
  if (moved) warn('primitives on a missing depth plane, which now lie on the first');
  const splittings = texture.splittings.filter(
    ({ ridge, branches }) => ![ridge, ...branches].some((end) => 'line' in end && end.line >= lines.length),
  );
  if (splittings.length < texture.splittings.length) warn('a splitting of a missing line, which was dropped');
  return { ...texture, lines, patches, areaPoints, splittings };
}

function resolveMesh({ nodes, boundary, grid }: Mesh, warn: Warn): Mesh {
  const outline = boundary?.filter((node) => node < nodes.length) ?? null;
  if (outline?.length !== boundary?.length) warn('an outline through a missing node, which now passes it by');
  const isFilled = !grid || grid.columns * grid.rows === nodes.length;
  if (!isFilled) warn('a grid that its nodes do not fill, and has a free mesh now');
  return { nodes, boundary: outline, grid: isFilled ? grid : null };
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
  const had: Warn = (what) => warn(`layer "${layer.name}" had ${what}`);
  const { source, mesh, texture, planes } = layer;
  const { width, height } = source ? pictures[source.picture] : { width: 0, height: 0 };
  if (source && (source.width !== width || source.height !== height)) {
    had(`the wrong size for its picture, which is ${width}×${height}`);
  }
  return {
    ...layer,
    source: source && { ...source, width, height },
    mesh: mesh && resolveMesh(mesh, had),
    texture: texture && resolveTexture(texture, planes.length, had),
  };
}

/** A joining point that nothing is joined to is most likely the one that a polybone has lost. */
function rejoin({ joiningPoints, polybones }: Skeleton, warn: Warn): Skeleton['polybones'] {
  const pointIds = idsOf(joiningPoints);
  const joined = new Set(polybones.flatMap(({ start, end }) => [start, end]));
  const spare = [...pointIds].filter((id) => !joined.has(id));
  const found = new Map<Id, Id | undefined>();
  const pointFor = (id: Id): Id | undefined => {
    if (!found.has(id)) found.set(id, pointIds.has(id) ? id : spare.shift());
    return found.get(id);
  };
  return polybones.flatMap((polybone) => {
    const [start, end] = [pointFor(polybone.start), polybone.end === null ? null : (pointFor(polybone.end) ?? null)];
    if (start === polybone.start && end === polybone.end) return polybone;
    warn(`polybone "${polybone.name}" was joined to a missing point, and is ${start ? 'joined anew' : 'left out'}`);
    return start ? { ...polybone, start, end } : [];
  });
}

function resolveSkeleton(stored: Skeleton, layerIds: Set<Id>, warn: Warn): Skeleton {
  const points = distinct(stored.joiningPoints, 'joining point', warn);
  const joined = distinct(rejoin({ ...stored, joiningPoints: points }, warn), 'polybone', warn);
  const polyboneIds = idsOf(joined);
  const boneIds = new Set<Id>();
  const joiningPoints = points.map((point) => {
    if (point.bond === null || polyboneIds.has(point.bond)) return point;
    warn('a bond to a missing polybone was dropped');
    return { ...point, bond: null };
  });
  const polybones = joined.map((polybone) => {
    const layers = polybone.layers.filter((layer) => layerIds.has(layer));
    if (layers.length < polybone.layers.length) warn(`polybone "${polybone.name}" let go of a missing layer`);
    return { ...polybone, layers, bones: distinct(polybone.bones, 'bone', warn, boneIds) };
  });
  return { ...stored, joiningPoints, polybones };
}

function resolveActor(actor: Actor, pictures: Pictures, warn: Warn): Actor {
  const layers = distinct(actor.layers, 'layer', warn).map((layer) => resolveLayer(layer, pictures, warn));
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
  const scenes = distinct(project.scenes, 'scene', warn).map((scene) => ({
    ...scene,
    actors: distinct(scene.actors, 'actor', warn).map((actor) => resolveActor(actor, pictures, warn)),
  }));
  return { ...project, scenes };
}
