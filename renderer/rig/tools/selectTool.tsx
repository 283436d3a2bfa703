import { MousePointer2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { layerAt } from '../../../shared/project/edits/layers.ts';
import { useDocument } from '../../state/document.ts';
import { select } from '../../state/editor.ts';
import { restHandles } from '../../tools/handles.ts';
import { pickBone } from '../../tools/pick.ts';
import type { Tool, ToolDrag, ToolPointer, ToolSubject } from '../../tools/tool.ts';
import { LayerOverlay, SkeletonOverlay } from '../overlays.tsx';
import { dragJoint, pickJoint } from './joints.ts';

function press(pointer: ToolPointer, { actor }: ToolSubject): ToolDrag | null {
  const joint = pickJoint(actor, pointer);
  if (joint) return dragJoint(joint, pointer);
  const bone = pickBone(restHandles(actor).bones, pointer);
  const layer = layerAt(actor, useDocument.getState().pictures, pointer.point);
  if (bone) select({ kind: 'bone', id: bone.id });
  else if (layer) select({ kind: 'layer' }, { layer: layer.id });
  else select({ kind: 'actor' });
  return null;
}

function Overlay(subject: ToolSubject): ReactNode {
  return (
    <>
      <LayerOverlay {...subject} />
      <SkeletonOverlay {...subject} />
    </>
  );
}

export const selectTool: Tool = {
  id: 'select',
  label: 'Select',
  icon: MousePointer2,
  shortcut: 'Q',
  cursor: 'default',
  hint: () => 'Click a layer or a bone to select it. Drag a joint to move it.',
  press,
  Overlay,
};
