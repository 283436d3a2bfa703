import { Scissors } from 'lucide-react';
import type { ReactNode } from 'react';
import { create } from 'zustand';
import type { Point } from '../../../shared/geometry/vector.ts';
import { currentSubject } from '../../state/editor.ts';
import { tell } from '../../state/messages.ts';
import { pickNode } from '../../tools/pick.ts';
import type { Tool, ToolDrag, ToolPointer, ToolSubject } from '../../tools/tool.ts';
import { inks, Sketch } from '../../viewport/Sketch.tsx';
import { useHover } from '../../viewport/view.ts';
import { cutLayer } from '../layerJobs.ts';
import { LayerOverlay } from '../overlays.tsx';

const useOutline = create<{ corners: Point[] }>(() => ({ corners: [] }));

function setCorners(corners: Point[]): void {
  useOutline.setState({ corners });
}

function finish(): void {
  const { corners } = useOutline.getState();
  const subject = currentSubject();
  if (corners.length < 3) {
    tell('note', 'A cut needs at least three corners.');
    return;
  }
  setCorners([]);
  if (subject?.actor && subject.layer) cutLayer(subject.scene, subject.actor, subject.layer, corners);
}

function press(pointer: ToolPointer): ToolDrag | null {
  const { corners } = useOutline.getState();
  const picked = pickNode(corners, pointer);
  const index = picked < 0 ? corners.length : picked;
  const move = ({ point }: ToolPointer): void => setCorners(corners.toSpliced(index, 1, point));
  if (picked < 0) move(pointer);
  return { move, click: () => picked === 0 && corners.length >= 3 && finish() };
}

function Overlay(subject: ToolSubject): ReactNode {
  const { corners } = useOutline();
  const hover = useHover((state) => state.point);
  return (
    <>
      <LayerOverlay {...subject} />
      <Sketch
        draw={(pen) => {
          if (corners.length === 0) return;
          const closing = hover && corners.length >= 3 && pickNode(corners, { point: hover, zoom: pen.zoom }) === 0;
          const outline = hover && !closing ? [...corners, hover] : corners;
          pen.lines([outline], { color: inks.cut, closed: true, dashed: true, bare: true, fill: `${inks.cut}26` });
          pen.lines([corners], { color: inks.cut, width: 1.5 });
          pen.dots(corners, inks.cut, 3);
          pen.dots([corners[0]], inks.hovered, closing ? 6 : 4);
        }}
      />
    </>
  );
}

export const cutTool: Tool = {
  id: 'cut',
  label: 'Cut',
  icon: Scissors,
  shortcut: 'C',
  cursor: 'crosshair',
  hint: ({ layer }) =>
    `Click round the part to lift off “${layer?.name}”. Click the first corner or press Enter to cut.`,
  press,
  Overlay,
  draft: {
    exists: () => useOutline.getState().corners.length > 0,
    finish,
    abandon: () => setCorners([]),
    stepBack: () => setCorners(useOutline.getState().corners.slice(0, -1)),
  },
};
