import { bundleFromPicture } from '../document/create.ts';
import type { Bundle, Id, Layer, Mesh, Scene } from '../document/document.ts';
import { findMeshedLayer, withActor } from '../document/mesh/findLayer.ts';
import { nodeKey } from '../document/mesh/nodeKeys.ts';
import { type Coordinates, toCoordinates, toPoints } from '../geometry/coordinates.ts';
import type { Point } from '../geometry/vector.ts';
import { samePoint } from '../geometry/vector.ts';
import type { Bitmap } from '../image/bitmap.ts';
import { posedNodes } from '../runtime/nodeMotion.ts';
import { samplePose } from '../runtime/pose.ts';
import { actorPlane } from '../runtime/projection.ts';
import { defaultLevel } from '../texture/vectorize/settings.ts';

/**
 * Gives a layer a key in each frame from `firstFrame` on, so that its nodes lie at `frames` whatever its bones do.
 * Keys before and after stay, and the scene grows if it must.
 */
export function withTrackedNodes(scene: Scene, layerId: Id, frames: readonly Coordinates[], firstFrame: number): Scene {
  const { actor, layer } = findMeshedLayer(scene, layerId);
  const { [layerId]: old = [], ...others } = actor.tracks.nodes;
  const byBones = (frame: number): Point[] => posedNodes(actor, layer, samplePose({ ...actor, layers: [] }, frame));
  const end = firstFrame + frames.length;
  const keys = [
    ...old.filter(({ frame }) => frame < firstFrame),
    ...frames.map((nodes, at) => nodeKey(byBones(firstFrame + at), nodes, firstFrame + at)),
    ...old.filter(({ frame }) => frame >= end),
  ];
  const tracks = { ...actor.tracks, nodes: { ...others, [layerId]: keys } };
  return { ...withActor(scene, { ...actor, tracks }), frameCount: Math.max(scene.frameCount, end) };
}

/** A logo has the mesh of the surface that it was laid on. */
function ridesOn(layer: Layer, surface: Layer): boolean {
  const [own, other] = [layer.mesh?.nodes ?? [], surface.mesh?.nodes ?? []];
  const sameNodes = own.length === other.length && own.every((node, at) => samePoint(node, other[at]));
  return sameNodes && layer.span?.first === surface.span?.first;
}

/** The same for nodes that were tracked on the frame, wherever the actor stands. Logos on the layer move along. */
export function withMotionOnFrame(
  scene: Scene,
  layerId: Id,
  frames: readonly Coordinates[],
  firstFrame: number,
): Scene {
  const { actor, layer: surface } = findMeshedLayer(scene, layerId);
  const onPlane = frames.map((nodes, at) => {
    const { fromFrame } = actorPlane(scene, actor, firstFrame + at);
    return toCoordinates(toPoints(nodes).map((node) => fromFrame(node) ?? node));
  });
  return actor.layers
    .filter((layer) => ridesOn(layer, surface))
    .reduce((keyed, { id }) => withTrackedNodes(keyed, id, onPlane, firstFrame), scene);
}

/** A project in which `picture`, the frame on which the mesh was laid, moves as the mesh was tracked. */
export function trackedBundle(
  name: string,
  picture: Bitmap,
  mesh: Mesh,
  frames: readonly Coordinates[],
  frameRate: number,
): Bundle {
  const { project, pictures } = bundleFromPicture(name, picture, defaultLevel);
  const [still] = project.scenes;
  const [actor] = still.actors;
  const layer = { ...actor.layers[0], look: 'picture' as const, mesh };
  const scene = withActor({ ...still, frameRate }, { ...actor, layers: [layer] });
  return { project: { ...project, scenes: [withTrackedNodes(scene, layer.id, frames, 0)] }, pictures };
}
