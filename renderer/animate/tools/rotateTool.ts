import { RotateCw } from 'lucide-react';
import { snap } from '../../../shared/texture/quantizers.ts';
import type { Tool } from '../../tools/tool.ts';
import { PoseOverlay, type Poser, pressBone, pressNode, sweepMeter } from './posing.tsx';

const SNAP_ANGLE = Math.PI / 12;

const rotate: Poser = (bone) => {
  const swept = sweepMeter(bone.from);
  return (pose, stroke) => {
    const rotation = pose.rotation + swept(stroke);
    return { ...pose, rotation: stroke.shift ? snap(rotation, SNAP_ANGLE) : rotation };
  };
};

export const rotateTool: Tool = {
  id: 'rotate',
  label: 'Rotate',
  icon: RotateCw,
  shortcut: 'W',
  cursor: 'default',
  hint: () => 'Drag a bone to turn it; Shift snaps to 15°. Every drag sets a key at the playhead.',
  press: (pointer, subject) => pressBone(pointer, subject, 'Rotate bone', rotate) ?? pressNode(pointer, subject),
  Overlay: PoseOverlay,
};
