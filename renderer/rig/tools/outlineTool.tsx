import { LassoSelect } from 'lucide-react';
import { tellError } from '../../core/state/messages.ts';
import type { Tool } from '../../core/tool.ts';
import { meshCurrentLayer } from '../../meshes/design.ts';
import { LayerOverlay } from '../../tools/LayerOverlay.tsx';
import { OutlineDraft } from '../../tools/OutlineDraft.tsx';
import { inks } from '../../viewport/Sketch.tsx';

const draft = new OutlineDraft(inks.mesh, (corners) => meshCurrentLayer({ kind: 'outline', corners }).catch(tellError));

export const outlineTool: Tool = {
  id: 'outline',
  label: 'Outline',
  icon: LassoSelect,
  shortcut: 'O',
  cursor: 'crosshair',
  hint: ({ layer }) =>
    `Click round “${layer?.name}”, into its bays too. The first corner or Enter fills it with a mesh.`,
  press: draft.press,
  Overlay: (subject) => (
    <>
      <LayerOverlay {...subject} />
      <draft.Overlay />
    </>
  ),
  draft,
};
