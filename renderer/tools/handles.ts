import type { Actor, Id, Layer, Scene } from '../../shared/document/document.ts';
import { arcPoint, heightThrough } from '../../shared/geometry/arc.ts';
import type { Point } from '../../shared/geometry/vector.ts';
import { nodesAt } from '../../shared/runtime/nodeMotion.ts';
import { actorPlane } from '../../shared/runtime/projection.ts';
import type { PosedSkeleton } from '../../shared/runtime/skeleton.ts';
import { poseSkeleton, skeletonAt } from '../../shared/runtime/skeleton.ts';

/* Where the things that can be grabbed lie on the frame. */

export interface BoneHandle {
  id: Id;
  polybone: Id;
  from: Point;
  to: Point;
  height: number;
}

export interface SkeletonHandles {
  bones: BoneHandle[];
  /** The joining points at which no polybone ends. */
  roots: (Point & { id: Id })[];
}

export function skeletonHandles(
  { polybones, joiningPoints }: PosedSkeleton,
  toFrame = (point: Point): Point => point,
): SkeletonHandles {
  const ends = new Set(polybones.map(({ polybone }) => polybone.end));
  const bones = polybones.flatMap(({ polybone, bones: posed }) =>
    posed.map((bone): BoneHandle => {
      const [from, middle, to] = [0, 0.5, 1].map((t) => toFrame(arcPoint(bone.from, bone.to, bone.height, t)));
      return { id: bone.id, polybone: polybone.id, from, to, height: heightThrough(from, to, middle) };
    }),
  );
  const roots = [...joiningPoints]
    .filter(([id]) => !ends.has(id))
    .map(([id, { x, y }]) => ({ id, ...toFrame({ x, y }) }));
  return { bones, roots };
}

export function restHandles(actor: Actor): SkeletonHandles {
  return skeletonHandles(poseSkeleton(actor.skeleton));
}

export function posedHandles(scene: Scene, actor: Actor, frame: number): SkeletonHandles {
  return skeletonHandles(skeletonAt(actor, frame), actorPlane(scene, actor, frame).toFrame);
}

export function nodeHandles(scene: Scene, actor: Actor, layer: Layer, frame: number): Point[] {
  return layer.mesh ? nodesAt(actor, layer, frame).map(actorPlane(scene, actor, frame).toFrame) : [];
}
