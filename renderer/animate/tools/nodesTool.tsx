import { Waypoints } from 'lucide-react';
import type { ReactNode } from 'react';
import { shiftByShares } from '../../../shared/editing/meshes/mesh.ts';
import { posedNodes } from '../../../shared/runtime/nodeMotion.ts';
import { isShown, samplePose } from '../../../shared/runtime/pose.ts';
import { actorPlane } from '../../../shared/runtime/projection.ts';
import { select } from '../../core/state/editor.ts';
import type { Tool, ToolDrag, ToolPointer, ToolSubject } from '../../core/tool.ts';
import { AidOptions } from '../../tools/aids/AidOptions.tsx';
import { NodeAids, nodeShares, selectNodesByRegion } from '../../tools/aids/nodeAids.tsx';
import { endSnapping, snapped } from '../../tools/aids/snapping.tsx';
import { nodeHandles } from '../../tools/handles.ts';
import { MeshOverlay } from '../../tools/MeshOverlay.tsx';
import { difference, grabNode, pickNode } from '../../tools/pick.ts';
import { poseTracks } from '../keying.ts';

function press(pointer: ToolPointer, subject: ToolSubject): ToolDrag | null {
  const { scene, actor, layer, frame } = subject;
  if (!layer?.mesh || !isShown(layer, frame)) return null;
  const nodes = nodeHandles(scene, actor, layer, frame);
  const node = pickNode(nodes, pointer);
  if (node < 0) return { ...selectNodesByRegion(pointer, layer, nodes), click: () => select({ kind: 'layer' }) };

  const shares = nodeShares(layer.mesh, grabNode(node, pointer, subject));
  const { toFrame, fromFrame } = actorPlane(scene, actor, frame);
  // Snapping finds the way back to where the bones alone would have the node.
  const unkeyed = posedNodes(actor, layer, { ...samplePose(actor, frame), nodes: {} })[node];
  const targets = { points: [toFrame(unkeyed)], lines: nodes.filter((_, other) => shares[other] === 0) };
  const grip = difference(pointer.point, nodes[node]);
  return {
    move(moved: ToolPointer): void {
      const [from, to] = [nodes[node], snapped(difference(moved.point, grip), targets, moved)].map(fromFrame);
      if (!from || !to) return;
      poseTracks('Move nodes', [{ kind: 'nodes', id: layer.id, actor: actor.id }], (offsets) =>
        shiftByShares(offsets, shares, difference(to, from)),
      );
    },
    end: endSnapping,
  };
}

function Overlay({ scene, actor, layer, frame }: ToolSubject): ReactNode {
  if (!layer?.mesh || !isShown(layer, frame)) return null;
  const nodes = nodeHandles(scene, actor, layer, frame);
  return (
    <>
      <MeshOverlay current layer={layer} nodes={nodes} />
      <NodeAids layer={layer} nodes={nodes} />
    </>
  );
}

export const nodesTool: Tool = {
  id: 'nodes',
  label: 'Nodes',
  icon: Waypoints,
  shortcut: 'D',
  cursor: 'default',
  hint: ({ layer }) =>
    layer?.mesh
      ? 'Drag round nodes to select them, then drag one to move them all. With Soft, their neighbours follow.'
      : `“${layer?.name}” has no mesh. Choose another layer, or fit one in Rig.`,
  press,
  Overlay,
  Options: AidOptions,
};
