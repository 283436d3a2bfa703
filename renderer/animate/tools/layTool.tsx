import { Grid2x2Plus } from 'lucide-react';
import type { ReactNode } from 'react';
import { create } from 'zustand';
import type { Point } from '../../../shared/geometry/vector.ts';
import { boundsAround } from '../../../shared/runtime/layerBounds.ts';
import { tellError } from '../../core/state/messages.ts';
import type { Tool, ToolDrag, ToolPointer } from '../../core/tool.ts';
import { layOnFootage } from '../../footage/lay.ts';
import { OutlineDraft } from '../../tools/OutlineDraft.tsx';
import { inks, Sketch } from '../../viewport/Sketch.tsx';

/** In pixels of the frame. */
const SMALLEST_BOX = 4;

const useBox = create<{ corners: Point[] }>(() => ({ corners: [] }));

const draft = new OutlineDraft(inks.mesh, (corners) => layOnFootage({ kind: 'outline', corners }).catch(tellError));

/** A drag is a box, and a click the first corner of an outline. */
function press(pointer: ToolPointer): ToolDrag | null {
  if (draft.exists()) return draft.press(pointer);
  const from = pointer.point;
  return {
    click: () => draft.press(pointer),
    move: ({ point: to }) => useBox.setState({ corners: [from, { x: to.x, y: from.y }, to, { x: from.x, y: to.y }] }),
    cancel: () => useBox.setState({ corners: [] }),
    end(): void {
      const area = boundsAround(useBox.getState().corners);
      useBox.setState({ corners: [] });
      if (Math.min(area.width, area.height) >= SMALLEST_BOX)
        layOnFootage({ kind: 'grid', area, split: 2 }).catch(tellError);
    },
  };
}

function Overlay(): ReactNode {
  const { corners } = useBox();
  return (
    <>
      <Sketch draw={(pen) => pen.lines([corners], { color: inks.mesh, closed: true, fill: `${inks.mesh}26` })} />
      <draft.Overlay />
    </>
  );
}

export const layTool: Tool = {
  id: 'lay',
  label: 'Lay mesh',
  icon: Grid2x2Plus,
  shortcut: 'M',
  cursor: 'crosshair',
  onFootage: true,
  hint: () => 'Drag a box over the surface for a grid, or click round it and press Enter for a mesh that fits it.',
  press,
  Overlay,
  draft,
};
