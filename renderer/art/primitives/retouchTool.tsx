import { Spline } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Layer } from '../../../shared/document/document.ts';
import { bendSegment, moveLinePoint, movePrimitives } from '../../../shared/editing/art/primitives/move.ts';
import {
  isLine,
  type Primitive,
  type PrimitiveKind,
  type Retouched,
  traceOf,
} from '../../../shared/editing/art/primitives/primitive.ts';
import type { Point } from '../../../shared/geometry/vector.ts';
import type { Texture } from '../../../shared/texture/primitives.ts';
import { CheckField } from '../../core/controls/fields.tsx';
import type { Tool, ToolDrag, ToolPointer, ToolSubject } from '../../core/tool.ts';
import { dragRegion, RegionOverlay } from '../../tools/aids/region.tsx';
import { type Aim, difference, pickNode, pickTrace } from '../../tools/pick.ts';
import { useHover } from '../../viewport/view.ts';
import { choose, chosenIn, editableTexture, retouch } from './chosen.ts';
import { PrimitiveOverlay, segmentMiddles, shownPrimitives, soleLine, useShownKinds } from './PrimitiveOverlay.tsx';

const KIND_LABELS: Record<PrimitiveKind, string> = { lines: 'Lines', patches: 'Patches', areaPoints: 'Area points' };

/** A patch is caught by its centre as well as by its rim. */
function pickPrimitive(texture: Texture, aim: Aim): Primitive | undefined {
  return pickTrace(shownPrimitives(texture), (each) => (isLine(each) ? traceOf(each) : [each, ...traceOf(each)]), aim);
}

function middleOf(primitive: Primitive): Point {
  return isLine(primitive) ? segmentMiddles(primitive)[primitive.heights.length >> 1] : primitive;
}

function dragging(label: string, layer: Layer, chosen: Primitive[], edit: (to: Point) => Retouched): ToolDrag {
  return { move: ({ point }) => retouch(label, layer, edit(point)), cancel: () => choose(chosen) };
}

function dragHandle(pointer: ToolPointer, layer: Layer, texture: Texture, chosen: Primitive[]): ToolDrag | null {
  const line = soleLine(chosen);
  const handle = line && !pointer.shift ? pickNode([...line.points, ...segmentMiddles(line)], pointer) : -1;
  if (!line || handle < 0) return null;
  return handle < line.points.length
    ? dragging('Move line point', layer, chosen, (to) => moveLinePoint(texture, line, handle, to))
    : dragging('Bend line', layer, chosen, (to) => bendSegment(texture, line, handle - line.points.length, to));
}

function press(pointer: ToolPointer, { layer }: ToolSubject): ToolDrag | null {
  const texture = editableTexture(layer);
  if (!layer || !texture) return null;
  const before = chosenIn(layer);
  const byHandle = dragHandle(pointer, layer, texture, before);
  if (byHandle) return byHandle;
  const picked = pickPrimitive(texture, pointer);
  // Primitives are dense, so with a modifier a region starts anywhere.
  if (!picked || pointer.shift || pointer.ctrl || pointer.alt) {
    const places = new Map(shownPrimitives(texture).map((each) => [each, middleOf(each)]));
    const others = before.filter((each) => each !== picked);
    const toggled = picked && !before.includes(picked) ? [...before, picked] : others;
    return {
      ...dragRegion(pointer, { places, before, choose }),
      click: () => choose(picked || pointer.shift ? toggled : []),
    };
  }
  const chosen = before.includes(picked) ? before : [picked];
  choose(chosen);
  return {
    ...dragging('Move primitives', layer, chosen, (to) =>
      movePrimitives(texture, chosen, difference(to, pointer.point)),
    ),
    click: () => choose([picked]),
  };
}

function Overlay({ layer }: ToolSubject): ReactNode {
  const point = useHover((state) => state.point);
  return (
    <>
      <PrimitiveOverlay
        layer={layer}
        hovered={(texture, zoom) => (point ? pickPrimitive(texture, { point, zoom }) : undefined)}
      />
      <RegionOverlay />
    </>
  );
}

function Options(): ReactNode {
  const shown = useShownKinds();
  return (Object.keys(KIND_LABELS) as PrimitiveKind[]).map((kind) => (
    <CheckField
      key={kind}
      label={KIND_LABELS[kind]}
      value={shown[kind]}
      onChange={(on) => useShownKinds.setState({ [kind]: on })}
    />
  ));
}

export const retouchTool: Tool = {
  id: 'retouch',
  label: 'Retouch',
  icon: Spline,
  shortcut: 'V',
  cursor: 'default',
  hint: ({ layer }) =>
    `Click a line, patch or area point of “${layer?.name}”, or drag a box; Shift adds. Drag to move. A line’s squares move its points, and its dots bend it.`,
  press,
  Overlay,
  Options,
};
