import { RotateCw } from 'lucide-react';
import { placeTrack } from '../../../shared/editing/animating/sheet.ts';
import { snap } from '../../../shared/texture/quantizers.ts';
import type { Tool, ToolDrag, ToolPointer, ToolSubject } from '../../core/tool.ts';
import { sweepMeter } from '../../tools/pick.ts';
import { poseTracks } from '../keying.ts';
import { pivotOnFrame } from '../placing.ts';
import { PoseOverlay } from './PoseOverlay.tsx';
import { grabActor, keyingHint, type Poser, pressBone, pressNode } from './posing.ts';

const SNAP_ANGLE = Math.PI / 12;

function snapped(angle: number, shift: boolean): number {
  return shift ? snap(angle, SNAP_ANGLE) : angle;
}

const rotate: Poser = (bone) => {
  const swept = sweepMeter(bone.from);
  return (pose, stroke) => ({ ...pose, rotation: snapped(pose.rotation + swept(stroke), stroke.shift) });
};

function pressActor(pointer: ToolPointer, subject: ToolSubject): ToolDrag | null {
  const actor = grabActor(pointer, subject);
  if (!actor) return null;
  const swept = sweepMeter(pivotOnFrame(subject.scene, actor, subject.frame));
  return {
    move: ({ point, shift }) =>
      poseTracks('Turn actor', [placeTrack(actor.id)], ({ rotation, ...place }) => ({
        ...place,
        rotation: { ...rotation, z: snapped(rotation.z + swept({ from: pointer.point, to: point }), shift) },
      })),
  };
}

export const rotateTool: Tool = {
  id: 'rotate',
  label: 'Rotate',
  icon: RotateCw,
  shortcut: 'W',
  cursor: 'default',
  hint: keyingHint('Drag a bone or an actor to turn it; Shift snaps to 15°.'),
  press: (pointer, subject) =>
    pressBone(pointer, subject, 'Rotate bone', rotate) ?? pressNode(pointer, subject) ?? pressActor(pointer, subject),
  Overlay: PoseOverlay,
};
