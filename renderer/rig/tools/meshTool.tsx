import { Waypoints } from 'lucide-react';
import type { ReactNode } from 'react';
import { encloses } from '../../../shared/geometry/outline.ts';
import type { Point } from '../../../shared/geometry/vector.ts';
import { addNode, moveNodes, snapToHalfPixel } from '../../../shared/project/edits/mesh.ts';
import { editActor, select } from '../../state/editor.ts';
import { tell } from '../../state/messages.ts';
import { MeshOverlay } from '../../tools/MeshOverlay.tsx';
import { difference, grabNode, pickNode } from '../../tools/pick.ts';
import type { Tool, ToolDrag, ToolPointer, ToolSubject } from '../../tools/tool.ts';
import { LayerOverlay } from '../overlays.tsx';

function press(pointer: ToolPointer, subject: ToolSubject): ToolDrag | null {
  const { layer } = subject;
  if (!layer) return null;
  const nodes = layer.mesh?.nodes ?? [];
  const node = pickNode(nodes, pointer);
  if (node >= 0) {
    const indices = grabNode(node, pointer, subject);
    return {
      move({ point }: ToolPointer): void {
        const by = snapToHalfPixel(difference(point, pointer.point));
        const moved = moveNodes(subject.actor, layer.id, indices, by);
        // Where the outline would cross itself or lose a node, the nodes stay at their last good place.
        if (moved !== subject.actor || (by.x === 0 && by.y === 0)) editActor('Move nodes', () => moved);
      },
    };
  }
  const place = (point: Point): void => editActor('Add node', (actor) => addNode(actor, layer.id, point));
  const outline = layer.mesh?.boundary?.map((corner) => nodes[corner]);
  if (outline && !encloses(outline, pointer.point)) {
    tell('refusal', 'That is outside the mesh’s outline. Drag the outline’s nodes there first, or draw a new one.');
    return null;
  }
  place(pointer.point);
  select({ kind: 'nodes', indices: [nodes.length] }, { layer: layer.id });
  return { move: ({ point }) => place(point) };
}

function Overlay(subject: ToolSubject): ReactNode {
  const { layer } = subject;
  return layer?.mesh ? <MeshOverlay current layer={layer} nodes={layer.mesh.nodes} /> : <LayerOverlay {...subject} />;
}

export const meshTool: Tool = {
  id: 'mesh',
  label: 'Mesh',
  icon: Waypoints,
  shortcut: 'M',
  cursor: 'crosshair',
  hint: ({ layer }) =>
    `Click round and inside “${layer?.name}” to place nodes. Drag moves one, Shift selects more, Delete removes.`,
  press,
  Overlay,
};
