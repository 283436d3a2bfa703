import type { ReactNode } from 'react';
import type { Layer, MeshGrid } from '../../shared/document/document.ts';
import { meshTriangles } from '../../shared/document/mesh/triangulate.ts';
import { moveNodes, removeMesh } from '../../shared/editing/meshes/mesh.ts';
import { ChoiceField, Fact, PointFields } from '../core/controls/fields.tsx';
import { Hint, Section } from '../core/controls/panels.tsx';
import { editActor, editLayer, selectedNodes, useEditor } from '../core/state/editor.ts';
import { MeshMakers } from '../footage/MeshMakers.tsx';
import { DensityField } from '../meshes/DensityField.tsx';
import { canDesignOn, useDesign } from '../meshes/design.ts';
import { difference } from '../tools/pick.ts';

const SPLITS: { value: MeshGrid['split']; label: string }[] = [
  { value: 0, label: 'Falling' },
  { value: 1, label: 'Rising' },
  { value: 2, label: 'Alternate, first falling' },
  { value: 3, label: 'Alternate, first rising' },
];

export function MeshProperties({ layer }: { layer: Layer }): ReactNode {
  const selected = selectedNodes(layer, useEditor());
  const previewed = useDesign((state) => state.preview?.mesh);
  const { id, mesh } = layer;
  if (!mesh) {
    return (
      <Section title="Mesh">
        <MeshMakers />
        <Hint>
          None yet. Make one in a click, draw its edge with the Outline tool, or place nodes with the Mesh tool.
        </Hint>
      </Section>
    );
  }
  if (layer.locked) {
    return (
      <Section title="Mesh">
        <Hint>Unlock the layer in the outline to change its mesh.</Hint>
      </Section>
    );
  }
  const { grid } = mesh;
  const triangleCount = meshTriangles(previewed ?? mesh).length / 3;
  return (
    <Section title="Mesh">
      <MeshMakers />
      {triangleCount > 0 && canDesignOn(layer) && <DensityField key={id} layer={layer} mesh={mesh} />}
      {grid && (
        <ChoiceField
          label="Diagonals"
          value={grid.split}
          choices={SPLITS}
          onChange={(split) =>
            editLayer('Change diagonals', id, (now) => ({ ...now, mesh: { ...mesh, grid: { ...grid, split } } }))
          }
        />
      )}
      <Fact label="Nodes">{(previewed ?? mesh).nodes.length}</Fact>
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
