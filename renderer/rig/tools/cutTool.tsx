import { Scissors } from 'lucide-react';
import { currentSubject } from '../../state/editor.ts';
import { OutlineDraft } from '../../tools/OutlineDraft.tsx';
import type { Tool } from '../../tools/tool.ts';
import { inks } from '../../viewport/Sketch.tsx';
import { cutLayer } from '../layerJobs.ts';
import { LayerOverlay } from '../overlays.tsx';

const draft = new OutlineDraft(inks.cut, (corners) => {
  const subject = currentSubject();
  if (subject?.actor && subject.layer) cutLayer(subject.scene, subject.actor, subject.layer, corners);
});

export const cutTool: Tool = {
  id: 'cut',
  label: 'Cut',
  icon: Scissors,
  shortcut: 'C',
  cursor: 'crosshair',
  hint: ({ layer }) =>
    `Click round the part to lift off “${layer?.name}”. Click the first corner or press Enter to cut.`,
  press: draft.press,
  Overlay: (subject) => (
    <>
      <LayerOverlay {...subject} />
      <draft.Overlay />
    </>
  ),
  draft,
};
