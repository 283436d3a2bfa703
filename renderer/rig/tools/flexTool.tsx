import { BicepsFlexed } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Actor, Id } from '../../../shared/document/document.ts';
import { poseSkeleton } from '../../../shared/runtime/skeleton.ts';
import { select, useEditor } from '../../core/state/editor.ts';
import type { Tool, ToolDrag, ToolPointer, ToolSubject } from '../../core/tool.ts';
import { drawSkeleton } from '../../tools/drawHandles.ts';
import { skeletonHandles } from '../../tools/handles.ts';
import { type Pen, Sketch } from '../../viewport/Sketch.tsx';
import { useHover } from '../../viewport/view.ts';
import { type BonePicker, boneNear, flexDraft, flexPose, isFlexed, pressFlex, relax, useFlex } from '../flex.ts';

function press(pointer: ToolPointer, { actor }: ToolSubject): ToolDrag | null {
  const drag = pressFlex(pointer, actor, boneNear);
  if (drag) select({ kind: 'bone', id: drag.bone });
  return drag;
}

interface FlexedSkeletonProps {
  actor: Actor;
  marked: Id | null;
  pick: BonePicker;
}

export function FlexedSkeleton({ actor, marked, pick }: FlexedSkeletonProps): ReactNode {
  const handles = skeletonHandles(poseSkeleton(actor.skeleton, flexPose(useFlex().rotations)));
  const point = useHover((state) => state.point);
  function draw(pen: Pen): void {
    const hovered = point ? pick(handles.bones, { point, zoom: pen.zoom }) : undefined;
    drawSkeleton(pen, handles, marked ? { kind: 'bone', id: marked } : undefined, hovered);
  }
  return <Sketch draw={draw} />;
}

function Overlay({ actor }: ToolSubject): ReactNode {
  const marked = useEditor(({ selection }) => ('id' in selection ? selection.id : null));
  return <FlexedSkeleton actor={actor} marked={marked} pick={boneNear} />;
}

function Options(): ReactNode {
  const flexed = useFlex(isFlexed);
  return (
    <button type="button" className="quiet-button" disabled={!flexed} onClick={relax}>
      Back to rest
    </button>
  );
}

export const flexTool: Tool = {
  id: 'flex',
  label: 'Flex',
  icon: BicepsFlexed,
  shortcut: 'W',
  cursor: 'default',
  hint: ({ actor }) =>
    actor?.skeleton.polybones.length
      ? 'Drag a limb to try the rig. It sets no key; Esc goes back to rest, and the Weights tool keeps the pose.'
      : 'There is nothing to flex yet. Suggest a skeleton, or click one out with the Bone tool.',
  press,
  Overlay,
  Options,
  draft: flexDraft('flex'),
};
