import type { ReactNode } from 'react';
import type { Id, Mesh } from '../../shared/document/document.ts';
import { byId } from '../../shared/editing/change.ts';
import { setMesh } from '../../shared/editing/meshes/mesh.ts';
import { useEditor } from '../core/state/editor.ts';
import type { ToolSubject } from '../core/tool.ts';
import { nodeHandles } from '../tools/handles.ts';
import { MeshOverlay } from '../tools/MeshOverlay.tsx';

/** A mesh that is not in the document yet, posed as its layer is. */
export function MeshPreview({ subject, layer: id, mesh }: { subject: ToolSubject; layer: Id; mesh: Mesh }): ReactNode {
  const atRest = useEditor((state) => state.tab === 'rig');
  const actor = setMesh(subject.actor, id, mesh);
  const layer = byId(actor.layers, id);
  if (!layer) return null;
  const nodes = atRest ? mesh.nodes : nodeHandles(subject.scene, actor, layer, subject.frame);
  return <MeshOverlay layer={layer} nodes={nodes} current={false} />;
}
