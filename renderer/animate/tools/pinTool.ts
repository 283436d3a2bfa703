import { Pin } from 'lucide-react';
import type { Tool, ToolDrag, ToolPointer, ToolSubject } from '../../core/tool.ts';
import { togglePin } from '../pinning.ts';
import { dragTip, moveTool, pickTip } from './moveTool.ts';
import { ReachOverlay } from './PoseOverlay.tsx';

export const pinTool: Tool = {
  id: 'pin',
  label: 'Pin',
  icon: Pin,
  shortcut: 'P',
  cursor: 'default',
  hint: () =>
    'Click a round joint to pin it or free it; with Shift, from this frame on. Then drag the body: the pin stays put.',
  press(pointer: ToolPointer, subject: ToolSubject): ToolDrag | null {
    const bone = pickTip(pointer, subject);
    if (!bone) return moveTool.press(pointer, subject);
    return { ...dragTip(pointer, subject, bone), click: () => togglePin(subject, bone, pointer.shift) };
  },
  Overlay: ReachOverlay,
};
