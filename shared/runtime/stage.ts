import type { Actor, DepthPlane, Layer, Scene } from '../document/document.ts';
import { WITH_MESHES } from '../features.ts';
import type { Point } from '../geometry/vector.ts';
import type { Placement } from '../texture/placement.ts';
import type { PosedPolybone } from './joints.ts';
import { layerBounds } from './layerBounds.ts';
import { motionTransfer, noWarp, type Warp } from './motionTransfer.ts';
import { OffsetField } from './offsetField.ts';
import { Projection, type View } from './projection.ts';
import { type PosedSkeleton, poseSkeleton } from './skeleton.ts';
import { nodeOffsetsAt } from './tween.ts';

export interface StagedLayer {
  actor: Actor;
  layer: Layer;
  placement: Placement;
}

interface ActorPlane {
  toFrame(point: Point): Point;
  /** Null where the plane is not seen: edge on, or behind the camera. */
  fromFrame(point: Point): Point | null;
}

const ownPlane: DepthPlane = { normal: { x: 0, y: 0, z: 1 }, depth: 0 };

export function driversOf({ id }: Layer, { polybones }: PosedSkeleton): PosedPolybone[] {
  return polybones.filter(({ polybone }) => polybone.layers.includes(id));
}

/** Bones first, then the offsets of the mesh's nodes. It moves primitives and nodes alike. */
function layerWarp(actor: Actor, layer: Layer, skeleton: PosedSkeleton, frame: number | null): Warp {
  const byBones = motionTransfer(driversOf(layer, skeleton), layer);
  const keys = actor.tracks.nodes[layer.id];
  if (!WITH_MESHES || frame === null || !layer.mesh?.nodes.length || !keys?.length) return byBones;
  const offsets = nodeOffsetsAt(keys, frame, layer.mesh.nodes.length);
  const field = OffsetField.of(layer.mesh);
  return (x, y, out) => {
    byBones(x, y, out);
    field.add(x, y, offsets, out);
  };
}

/** Null for a layer that lies wholly behind the camera. */
function placeLayer(layer: Layer, warp: Warp, projection: Projection): Placement | null {
  const { planes } = layer;
  const { x, y, width, height } = layerBounds(layer);
  const seen = (mover: Warp, pointX: number, pointY: number): Point & { inFront: boolean } => {
    const point = { x: 0, y: 0, inFront: false };
    mover(pointX, pointY, point);
    point.inFront = projection.project(point.x, point.y, planes[0], 0, point);
    return point;
  };
  const corners = [0, 1, 2, 3].map((corner) => seen(warp, x + (corner & 1) * width, y + (corner >> 1) * height));
  if (!corners.some((corner) => corner.inFront)) return null;

  // Widths follow the stage and not the bones: a stretched limb keeps its outline's weight.
  const middle = { x: 0, y: 0 };
  warp(x + width / 2, y + height / 2, middle);
  const [left, top] = [Math.round(middle.x), Math.round(middle.y)];
  const [origin, right, down] = [seen(noWarp, left, top), seen(noWarp, left + 1, top), seen(noWarp, left, top + 1)];
  const area = (right.x - origin.x) * (down.y - origin.y) - (right.y - origin.y) * (down.x - origin.x);
  return {
    place(pointX: number, pointY: number, subLayer: number, depth: number, out: Point): void {
      warp(pointX, pointY, out);
      projection.project(out.x, out.y, planes[subLayer] ?? planes[0], depth, out);
    },
    scale: Math.max(Math.sqrt(Math.abs(area)), 1e-6),
    mirrored: area < 0,
  };
}

export function isShown({ visible, span }: Layer, frame: number): boolean {
  return visible && (!span || (frame >= span.first && frame < span.last + 1));
}

/** The visible layers of every actor, back to front (3.1.8). */
export function stageLayers(scene: Scene, frame: number, view: View = {}): StagedLayer[] {
  const posedFrame = view.rest ? null : frame;
  const staged = scene.actors.flatMap((actor) => {
    const skeleton = poseSkeleton(actor, posedFrame);
    const projection = new Projection(scene, actor, frame, view);
    return actor.layers.flatMap((layer) => {
      if (!isShown(layer, frame)) return [];
      const placement = placeLayer(layer, layerWarp(actor, layer, skeleton, posedFrame), projection);
      return placement ? [{ actor, layer, placement, depth: projection.depthOf(layer.planes[0]) }] : [];
    });
  });
  return staged.sort((a, b) => b.depth - a.depth);
}

/** Between the surface and the plane on which an actor's posed skeleton and nodes lie. */
export function actorPlane(scene: Scene, actor: Actor, frame: number, view: View = {}): ActorPlane {
  const projection = new Projection(scene, actor, frame, view);
  return {
    toFrame({ x, y }: Point): Point {
      const point = { x, y };
      projection.project(x, y, ownPlane, 0, point);
      return point;
    },
    fromFrame: (point: Point): Point | null => projection.unproject(point),
  };
}

/** Where the nodes of a layer's mesh lie on the actor's plane. A `frame` of null gives the rest pose. */
export function posedNodes(actor: Actor, layer: Layer, frame: number | null): Point[] {
  const nodes = layer.mesh?.nodes ?? [];
  const byBones = motionTransfer(driversOf(layer, poseSkeleton(actor, frame)), layer);
  const offsets = nodeOffsetsAt(frame === null ? [] : actor.tracks.nodes[layer.id], frame ?? 0, nodes.length);
  return nodes.map(({ x, y }, node) => {
    const moved = { x, y };
    byBones(x, y, moved);
    return { x: moved.x + offsets[node].x, y: moved.y + offsets[node].y };
  });
}
