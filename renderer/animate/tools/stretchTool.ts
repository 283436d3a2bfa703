import { MoveDiagonal } from 'lucide-react';
import { scaleActor } from '../../../shared/editing/animating/staging.ts';
import { clamp, distance } from '../../../shared/geometry/vector.ts';
import { sizeOf } from '../../../shared/runtime/pose.ts';
import { editScene } from '../../core/state/editor.ts';
import type { Tool, ToolDrag, ToolPointer, ToolSubject } from '../../core/tool.ts';
import { difference } from '../../tools/pick.ts';
import { stretchRange } from '../channels.ts';
import { pivotOnFrame } from '../placing.ts';
import { PoseOverlay } from './PoseOverlay.tsx';
import { grabActor, type Poser, pressBone, pressNode } from './posing.ts';

/** In CSS pixels. An actor that is grabbed nearer to its pivot grows no faster than from here. */
const LEAST_LEVER = 40;

export function stretchedBy(stretch: number, factor: number): number {
  return clamp(stretch * factor, stretchRange.min, stretchRange.max);
}

/** The tip travels as far along the bone as the pointer does. */
const stretch: Poser = (bone) => (pose, stroke) => {
  const along = difference(bone.to, bone.from);
  const moved = difference(stroke.to, stroke.from);
  const growth = (moved.x * along.x + moved.y * along.y) / (distance(bone.from, bone.to) ** 2 || 1);
  return { ...pose, stretch: stretchedBy(pose.stretch, 1 + growth) };
};

function pressActor(pointer: ToolPointer, subject: ToolSubject): ToolDrag | null {
  const actor = grabActor(pointer, subject);
  if (!actor) return null;
  const pivot = pivotOnFrame(subject.scene, actor, subject.frame);
  const lever = distance(pivot, pointer.point);
  return {
    move({ point, zoom }: ToolPointer): void {
      const factor = 1 + (distance(pivot, point) - lever) / Math.max(lever, LEAST_LEVER / zoom);
      editScene('Resize actor', (scene) => scaleActor(scene, actor.id, stretchedBy(sizeOf(actor), factor)));
    },
  };
}

export const stretchTool: Tool = {
  id: 'stretch',
  label: 'Stretch',
  icon: MoveDiagonal,
  shortcut: 'E',
  cursor: 'default',
  hint: () => 'Drag along a bone to lengthen or shorten it. Drag an actor to change its size in all frames.',
  press: (pointer, subject) =>
    pressBone(pointer, subject, 'Stretch bone', stretch) ?? pressNode(pointer, subject) ?? pressActor(pointer, subject),
  Overlay: PoseOverlay,
};
