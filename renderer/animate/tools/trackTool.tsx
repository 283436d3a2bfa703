import { Crosshair } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Tool, ToolSubject } from '../../core/tool.ts';
import { useTracking } from '../../footage/tracking.ts';
import { nodeHandles } from '../../tools/handles.ts';
import { MeshOverlay } from '../../tools/MeshOverlay.tsx';
import { pressNode } from './posing.ts';

function Overlay({ scene, actor, layer, frame }: ToolSubject): ReactNode {
  const front = useTracking((state) => state.front);
  if (!layer?.mesh) return null;
  const live = front?.mesh === layer.mesh && front.frame === frame;
  return <MeshOverlay current layer={layer} nodes={live ? front.nodes : nodeHandles(scene, actor, layer, frame)} />;
}

export const trackTool: Tool = {
  id: 'track',
  label: 'Track',
  icon: Crosshair,
  shortcut: 'T',
  cursor: 'default',
  onFootage: true,
  hint: ({ layer }) =>
    layer?.mesh
      ? 'Track on or back from the playhead. Where a node has slipped, drag it home and track on from there.'
      : 'Lay a mesh first, or choose a layer that has one.',
  press: (pointer, subject) => pressNode(pointer, subject, subject.layer ? [subject.layer] : []),
  Overlay,
};
