import { Waypoints } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Actor, Layer, Mesh } from '../../../shared/document/document.ts';
import { addNode, placeNodes, shiftByShares, snapToHalfPixel } from '../../../shared/editing/meshes/mesh.ts';
import { jointsOf } from '../../../shared/editing/rigging/joints.ts';
import { encloses } from '../../../shared/geometry/outline.ts';
import { editActor, isUnlocked, select } from '../../core/state/editor.ts';
import { tell } from '../../core/state/messages.ts';
import type { Tool, ToolDrag, ToolPointer, ToolSubject } from '../../core/tool.ts';
import { AidOptions } from '../../tools/aids/AidOptions.tsx';
import { NodeAids, nodeShares, selectNodesByRegion } from '../../tools/aids/nodeAids.tsx';
import { endSnapping, snapped } from '../../tools/aids/snapping.tsx';
import { LayerOverlay } from '../../tools/LayerOverlay.tsx';
import { MeshOverlay } from '../../tools/MeshOverlay.tsx';
import { difference, grabNode, pickNode } from '../../tools/pick.ts';

function dragNode(node: number, press: ToolPointer, subject: ToolSubject, layer: Layer, mesh: Mesh): ToolDrag {
  const { nodes } = mesh;
  const shares = nodeShares(mesh, grabNode(node, press, subject));
  const targets = { points: jointsOf(subject.actor.skeleton), lines: nodes.filter((_, other) => shares[other] === 0) };
  const grip = difference(press.point, nodes[node]);
  return {
    move(pointer: ToolPointer): void {
      if (!isUnlocked(layer)) return;
      const by = snapToHalfPixel(difference(snapped(difference(pointer.point, grip), targets, pointer), nodes[node]));
      const moved = placeNodes(subject.actor, layer.id, shiftByShares(nodes, shares, by));
      // Where the outline would cross itself or lose a node, the nodes stay at their last good place.
      if (moved !== subject.actor || (by.x === 0 && by.y === 0)) editActor('Move nodes', () => moved);
    },
    end: endSnapping,
  };
}

function placeNode(pointer: ToolPointer, { skeleton }: Actor, layer: Layer): void {
  const nodes = layer.mesh?.nodes ?? [];
  const outline = layer.mesh?.boundary?.map((corner) => nodes[corner]);
  if (outline && !encloses(outline, pointer.point)) {
    tell('refusal', 'That is outside the mesh’s outline. Drag the outline’s nodes there first, or draw a new one.');
  } else if (isUnlocked(layer)) {
    const point = snapped(pointer.point, { points: jointsOf(skeleton), lines: nodes }, pointer);
    endSnapping();
    editActor('Add node', (actor) => addNode(actor, layer.id, point));
    select({ kind: 'nodes', indices: [nodes.length] }, { layer: layer.id });
  }
}

function press(pointer: ToolPointer, subject: ToolSubject): ToolDrag | null {
  const { actor, layer } = subject;
  if (!layer) return null;
  const nodes = layer.mesh?.nodes ?? [];
  const node = pickNode(nodes, pointer);
  if (layer.mesh && node >= 0) return dragNode(node, pointer, subject, layer, layer.mesh);
  return { ...selectNodesByRegion(pointer, layer, nodes), click: () => placeNode(pointer, actor, layer) };
}

function Overlay(subject: ToolSubject): ReactNode {
  const { layer } = subject;
  if (!layer?.mesh) return <LayerOverlay {...subject} />;
  return (
    <>
      <MeshOverlay current layer={layer} nodes={layer.mesh.nodes} />
      <NodeAids layer={layer} nodes={layer.mesh.nodes} />
    </>
  );
}

export const meshTool: Tool = {
  id: 'mesh',
  label: 'Mesh',
  icon: Waypoints,
  shortcut: 'M',
  cursor: 'crosshair',
  hint: ({ layer }) =>
    `Click on “${layer?.name}” to place a node. Drag one to move it, or drag round several. Delete removes them.`,
  press,
  Overlay,
  Options: AidOptions,
};
