import type { Actor, BonePose, Id, Layer } from '../../../shared/document/document.ts';
import { silhouetteAt } from '../../../shared/editing/animating/silhouette.ts';
import { shiftPoints } from '../../../shared/editing/meshes/mesh.ts';
import type { Point } from '../../../shared/geometry/vector.ts';
import type { PosedBone } from '../../../shared/runtime/joints.ts';
import { isShown } from '../../../shared/runtime/pose.ts';
import { actorPlane } from '../../../shared/runtime/projection.ts';
import { skeletonAt } from '../../../shared/runtime/skeleton.ts';
import { useDocument } from '../../core/state/document.ts';
import { currentSubject, select } from '../../core/state/editor.ts';
import type { ToolDrag, ToolPointer, ToolSubject } from '../../core/tool.ts';
import { nodeHandles, posedHandles } from '../../tools/handles.ts';
import { difference, grabNode, pickBone, pickNode } from '../../tools/pick.ts';
import { poseTracks } from '../keying.ts';
import { useAnimate } from '../state.ts';

/* What the tools of Animate share. */

/** A drag on the actor's plane: where it began, and where it is now. */
export interface Stroke {
  from: Point;
  to: Point;
  shift: boolean;
}

/** Called once for a drag, with the bone as it was posed at the press. */
export type Poser = (bone: PosedBone) => (pose: BonePose, stroke: Stroke) => BonePose;

/** A tool's hint, with what a drag does to the keys. */
export function keyingHint(text: string): () => string {
  return () =>
    `${text} ${useAnimate.getState().autoKey ? 'Every drag sets a key.' : 'Auto-key is off: a drag changes all frames alike.'}`;
}

export function dragOnPlane(
  { scene, actor, frame }: ToolSubject,
  press: ToolPointer,
  move: (stroke: Stroke) => void,
): ToolDrag {
  const { fromFrame } = actorPlane(scene, actor, frame);
  const from = fromFrame(press.point);
  return {
    move({ point, shift }: ToolPointer): void {
      const to = fromFrame(point);
      if (from && to) move({ from, to, shift });
    },
  };
}

export function keyNodes(layer: Id, indices: number[], by: Point): void {
  const actor = currentSubject()?.actor?.id;
  if (actor)
    poseTracks('Move nodes', [{ kind: 'nodes', id: layer, actor }], (offsets) => shiftPoints(offsets, indices, by));
}

export function meshLayers({ actor, frame }: ToolSubject): Layer[] {
  return actor.layers.filter((layer) => isShown(layer, frame) && layer.mesh && !layer.locked);
}

export function pressNode(pointer: ToolPointer, subject: ToolSubject, layers = meshLayers(subject)): ToolDrag | null {
  const { scene, actor, frame } = subject;
  for (const layer of layers.toSorted((a, b) => Number(b === subject.layer) - Number(a === subject.layer))) {
    const node = pickNode(nodeHandles(scene, actor, layer, frame), pointer);
    if (node < 0) continue;
    if (layer !== subject.layer) select({ kind: 'layer' }, { layer: layer.id });
    const indices = grabNode(node, pointer, { ...subject, layer });
    return dragOnPlane(subject, pointer, ({ from, to }) => keyNodes(layer.id, indices, difference(to, from)));
  }
  return null;
}

export function pressBone(pointer: ToolPointer, subject: ToolSubject, label: string, poser: Poser): ToolDrag | null {
  const { scene, actor, frame } = subject;
  const id = pickBone(posedHandles(scene, actor, frame).bones, pointer)?.id;
  const bone = id && skeletonAt(actor, frame).bones.get(id);
  if (!bone) return null;
  select({ kind: 'bone', id });
  const repose = poser(bone);
  return dragOnPlane(subject, pointer, (stroke) =>
    poseTracks(label, [{ kind: 'bones', id, actor: actor.id }], (pose) => repose(pose, stroke)),
  );
}

/** Selects the frontmost actor with paint under the pointer. Beside them all, it only lets go of bones and keys. */
export function grabActor({ point }: ToolPointer, { scene, frame }: ToolSubject): Actor | undefined {
  const actors = scene.actors
    .filter(({ flags }) => !flags.locked)
    .map((actor) => ({ ...actor, layers: actor.layers.filter(({ locked }) => !locked) }));
  const id = silhouetteAt({ ...scene, actors }, frame, useDocument.getState().pictures, point)?.actor.id;
  select({ kind: 'actor' }, id ? { actor: id } : {});
  return scene.actors.find((actor) => actor.id === id);
}
