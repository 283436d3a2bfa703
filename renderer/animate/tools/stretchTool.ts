import { MoveDiagonal } from 'lucide-react';
import { clamp, distance } from '../../../shared/geometry/vector.ts';
import { difference } from '../../tools/pick.ts';
import type { Tool } from '../../tools/tool.ts';
import { PoseOverlay, type Poser, pressBone, pressNode } from './posing.tsx';

export const stretchRange = { min: 0.05, max: 20 };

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

export const stretchTool: Tool = {
  id: 'stretch',
  label: 'Stretch',
  icon: MoveDiagonal,
  shortcut: 'E',
  cursor: 'default',
  hint: () => 'Drag along a bone to lengthen or shorten it. Every drag sets a key at the playhead.',
  press: (pointer, subject) => pressBone(pointer, subject, 'Stretch bone', stretch) ?? pressNode(pointer, subject),
  Overlay: PoseOverlay,
};
