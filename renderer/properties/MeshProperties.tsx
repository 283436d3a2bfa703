import type { ReactNode } from 'react';
import { meshTriangles } from '../../shared/mesh/triangulate.ts';
import type { Layer } from '../../shared/project/document.ts';
import { moveNodes, removeMesh } from '../../shared/project/edits/mesh.ts';
import { Fact, PointFields } from '../controls/fields.tsx';
import { Hint, Section } from '../controls/panels.tsx';
import { editActor, selectedNodes, useEditor } from '../state/editor.ts';
import { difference } from '../tools/pick.ts';

export function MeshProperties({ layer }: { layer: Layer }): ReactNode {
  const selected = selectedNodes(layer, useEditor());
  const { id, mesh } = layer;
  if (!mesh) {
    return (
      <Section title="Mesh">
        <Hint>None yet. Place nodes with the Mesh tool to deform this layer by hand.</Hint>
      </Section>
    );
  }
  const triangleCount = meshTriangles(mesh).length / 3;
  return (
    <Section title="Mesh">
      <Fact label="Nodes">{mesh.nodes.length}</Fact>
      <Fact label="Triangles">{triangleCount}</Fact>
      {triangleCount === 0 && <Hint>Three nodes that are not in line make the first triangle.</Hint>}
      {selected.length === 1 && (
        <PointFields
          value={mesh.nodes[selected[0]]}
          onChange={(to) => {
            const by = difference(to, mesh.nodes[selected[0]]);
            editActor('Move nodes', (actor) => moveNodes(actor, id, selected, by));
          }}
        />
      )}
      <button
        type="button"
        className="button"
        onClick={() => editActor('Remove mesh', (actor) => removeMesh(actor, id))}
      >
        Remove mesh
      </button>
    </Section>
  );
}
