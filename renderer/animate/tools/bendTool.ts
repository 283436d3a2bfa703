import { Spline } from 'lucide-react';
import { heightThrough } from '../../../shared/geometry/arc.ts';
import type { Tool } from '../../core/tool.ts';
import { PoseOverlay } from './PoseOverlay.tsx';
import { keyingHint, type Poser, pressBone, pressNode } from './posing.ts';

/** The middle travels as far across the bone as the pointer does. */
const bend: Poser = (bone) => (pose, stroke) => ({
  ...pose,
  bend: pose.bend + heightThrough(bone.from, bone.to, stroke.to) - heightThrough(bone.from, bone.to, stroke.from),
});

export const bendTool: Tool = {
  id: 'bend',
  label: 'Bend',
  icon: Spline,
  shortcut: 'R',
  cursor: 'default',
  hint: keyingHint('Drag a bone sideways to curve it.'),
  press: (pointer, subject) => pressBone(pointer, subject, 'Bend bone', bend) ?? pressNode(pointer, subject),
  Overlay: PoseOverlay,
};
