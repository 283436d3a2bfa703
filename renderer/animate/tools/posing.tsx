import type { ReactNode } from 'react';
import type { Point } from '../../../shared/geometry/vector.ts';
import type { BonePose, Id, Layer } from '../../../shared/project/document.ts';
import { shiftPoints } from '../../../shared/project/edits/mesh.ts';
import type { PosedBone } from '../../../shared/rig/joints.ts';
import { poseSkeleton } from '../../../shared/rig/pose.ts';
import { actorPlane, isShown } from '../../../shared/rig/stage.ts';
import { select, useEditor } from '../../state/editor.ts';
import { drawSkeleton } from '../../tools/drawHandles.ts';
import { nodeHandles, posedHandles } from '../../tools/handles.ts';
import { MeshOverlay } from '../../tools/MeshOverlay.tsx';
import { difference, grabNode, pickBone, pickNode } from '../../tools/pick.ts';
import type { ToolDrag, ToolPointer, ToolSubject } from '../../tools/tool.ts';
import { Sketch } from '../../viewport/Sketch.tsx';
import { useHover } from '../../viewport/view.ts';
import { keyTracks } from '../keying.ts';

/* What the tools of Animate share. */

/** A drag on the actor's plane: where it began, and where it is now. */
export interface Stroke {
  from: Point;
  to: Point;
  shift: boolean;
}

/** Called once for a drag, with the bone as it was posed at the press. */
export type Poser = (bone: PosedBone) => (pose: BonePose, stroke: Stroke) => BonePose;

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
  keyTracks('Move nodes', [{ kind: 'nodes', id: layer }], (offsets) => shiftPoints(offsets, indices, by));
}

function meshLayers({ actor, frame }: ToolSubject): Layer[] {
  return actor.layers.filter((layer) => isShown(layer, frame) && layer.mesh);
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
  const bone = id && poseSkeleton(actor, frame).bones.get(id);
  if (!bone) return null;
  select({ kind: 'bone', id });
  const repose = poser(bone);
  return dragOnPlane(subject, pointer, (stroke) =>
    keyTracks(label, [{ kind: 'bones', id }], (pose) => repose(pose, stroke)),
  );
}

/** Measures how far a stroke has swept round `pivot`, counting whole turns. */
export function sweepMeter(pivot: Point): (stroke: Stroke) => number {
  const bearing = ({ x, y }: Point): number => Math.atan2(y - pivot.y, x - pivot.x);
  let swept = 0;
  return ({ from, to }) => {
    const angle = bearing(to) - bearing(from);
    swept = angle + 2 * Math.PI * Math.round((swept - angle) / (2 * Math.PI));
    return swept;
  };
}

export function PoseOverlay(subject: ToolSubject): ReactNode {
  const { scene, actor, frame } = subject;
  const selection = useEditor((state) => state.selection);
  const point = useHover((state) => state.point);
  const handles = posedHandles(scene, actor, frame);
  return (
    <>
      {meshLayers(subject).map((layer) => (
        <MeshOverlay
          key={layer.id}
          faint
          layer={layer}
          nodes={nodeHandles(scene, actor, layer, frame)}
          current={layer === subject.layer}
        />
      ))}
      <Sketch
        draw={(pen) =>
          drawSkeleton(pen, handles, selection, point ? pickBone(handles.bones, { point, zoom: pen.zoom }) : undefined)
        }
      />
    </>
  );
}
