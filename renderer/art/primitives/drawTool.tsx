import { Pencil } from 'lucide-react';
import type { ReactNode } from 'react';
import { create } from 'zustand';
import { drawAreaPoints, drawLine, drawPatch } from '../../../shared/editing/art/primitives/draw.ts';
import type { Point } from '../../../shared/geometry/vector.ts';
import type { Rgb } from '../../../shared/image/bitmap.ts';
import { fromRgb } from '../../../shared/texture/color.ts';
import type { Line } from '../../../shared/texture/primitives.ts';
import { ColorField } from '../../core/controls/ColorField.tsx';
import { ChoiceField } from '../../core/controls/fields.tsx';
import { chooseTool } from '../../core/state/editor.ts';
import type { Tool, ToolDrag, ToolPointer, ToolSubject } from '../../core/tool.ts';
import { Sketch } from '../../viewport/Sketch.tsx';
import { followStroke, useStroke } from '../stroke.ts';
import { editableTexture, retouch } from './chosen.ts';
import { PrimitiveOverlay } from './PrimitiveOverlay.tsx';
import { WidthField } from './PrimitiveProperties.tsx';

type Drawn = Line['kind'] | 'patch' | 'areaPoints';

const KINDS: Record<Drawn, { label: string; how: string }> = {
  stripe: { label: 'Stripe', how: 'Drag to draw a soft stroke over the colours that are there.' },
  ridge: { label: 'Ridge', how: 'Drag to draw a stroke that keeps the colours on its two sides apart.' },
  edge: {
    label: 'Edge',
    how: 'Drag to draw a border, with the colour on your right hand. Go clockwise round a shape.',
  },
  patch: { label: 'Patch', how: 'Click for a round spot, or drag from its centre for a long one.' },
  areaPoints: { label: 'Area points', how: 'Click or drag to colour the area, one point in each cell.' },
};
const CHOICES = Object.entries(KINDS).map(([value, { label }]) => ({ value: value as Drawn, label }));

const useNib = create<{ kind: Drawn; color: Rgb; width: number }>(() => ({
  kind: 'stripe',
  color: [30, 30, 40],
  width: 2,
}));

function press(pointer: ToolPointer, { layer }: ToolSubject): ToolDrag | null {
  const texture = editableTexture(layer);
  if (!layer || !texture) return null;
  const { kind, color, width } = useNib.getState();
  const nib = { color: fromRgb(color), width };
  if (kind !== 'patch' && kind !== 'areaPoints') {
    return followStroke(pointer, (path) => retouch(`Draw ${kind}`, layer, drawLine(texture, kind, path, nib)));
  }
  const path: Point[] = [];
  const move = ({ point }: ToolPointer): void => {
    path.push(point);
    if (kind === 'patch') retouch('Draw patch', layer, drawPatch(texture, path[0], point, nib));
    else retouch('Draw area points', layer, drawAreaPoints(texture, path, nib.color));
  };
  move(pointer);
  return { move };
}

function Overlay({ layer }: ToolSubject): ReactNode {
  const path = useStroke((state) => state.path);
  const { kind, color, width } = useNib();
  return (
    <>
      {kind === 'areaPoints' && <PrimitiveOverlay layer={layer} />}
      <Sketch
        draw={(pen) =>
          pen.lines([path], { color: `rgb(${color.join(' ')})`, width: 1.5 * width * pen.zoom, bare: true })
        }
      />
    </>
  );
}

function chooseKind(kind: Drawn): void {
  useNib.setState({ kind });
  // So that the status bar asks for the hint again.
  chooseTool('rig', 'draw');
}

function Options(): ReactNode {
  const { kind, color, width } = useNib();
  return (
    <>
      <ChoiceField label="Kind" value={kind} choices={CHOICES} onChange={chooseKind} />
      <ColorField label="Ink" value={color} onChange={(value) => useNib.setState({ color: value })} />
      {kind !== 'areaPoints' && (
        <WidthField label="Nib" value={width} onChange={(value) => useNib.setState({ width: value })} />
      )}
    </>
  );
}

export const drawTool: Tool = {
  id: 'draw',
  label: 'Draw',
  icon: Pencil,
  shortcut: 'D',
  cursor: 'crosshair',
  hint: () => KINDS[useNib.getState().kind].how,
  press,
  Overlay,
  Options,
};
