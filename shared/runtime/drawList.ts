import type { Layer, Pictures } from '../document/document.ts';
import type { Rect, Size } from '../geometry/vector.ts';
import type { Rgb } from '../image/bitmap.ts';
import { Deformation, type MeshMover } from './deformation.ts';
import { type Paint, type PaintChoice, paintOf } from './paint.ts';
import { PlacedLayer } from './placedLayer.ts';
import type { ActorRig, ScenePose, SceneRig } from './pose.ts';
import { Projection } from './projection.ts';
import { driversOf, poseSkeleton } from './skeleton.ts';

export interface ShotOptions extends PaintChoice {
  /** Surface pixels for one pixel of the frame. */
  scale?: number;
  /** The part of the scaled frame to draw, in whole pixels. */
  window?: Rect;
}

/** All that decides a picture. It is plain data, so that it can be sent to another thread. */
export interface Shot extends ShotOptions {
  scene: SceneRig;
  pose: ScenePose;
  pictures: Pictures;
}

export interface DrawItem {
  actor: ActorRig;
  layer: Layer;
  /** Null for an empty layer, which still has a place. */
  paint: Paint | null;
  opacity: number;
  placement: PlacedLayer;
}

/** What to draw on a surface of this size. */
export interface DrawList extends Size {
  scale: number;
  background: Rgb | null;
  /** Back to front. */
  items: DrawItem[];
}

/** The visible layers of every actor, in order (3.1.8). Without `moveMesh`, only bones move them. */
export function buildDrawList(shot: Shot, moveMesh: MeshMover | null): DrawList {
  const { scene, pictures, scale = 1 } = shot;
  const items: (DrawItem & { depth: number })[] = [];
  scene.actors.forEach((actor, index) => {
    const pose = shot.pose.actors[index];
    if (!pose) return;
    const skeleton = poseSkeleton(actor.skeleton, pose);
    const projection = new Projection(scene, actor, pose, shot.pose.camera, shot);
    for (const layer of actor.layers) {
      if (!layer.visible || pose.hidden[layer.id]) continue;
      const deformation = new Deformation(layer, driversOf(layer, skeleton), pose.nodes[layer.id] ?? [], moveMesh);
      const placement = new PlacedLayer(layer, deformation, projection);
      const [paint, depth] = [paintOf(layer, pictures, shot), projection.depthOf(layer.planes[0])];
      if (placement.isInFront) items.push({ actor, layer, paint, opacity: layer.opacity, placement, depth });
    }
  });
  const scaled = (side: number): number => Math.max(1, Math.round(side * scale));
  const { width, height } = shot.window ?? { width: scaled(scene.width), height: scaled(scene.height) };
  return { width, height, scale, background: scene.background, items: items.sort((a, b) => b.depth - a.depth) };
}
