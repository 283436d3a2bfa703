import { Spline } from 'lucide-react';
import type { ReactNode } from 'react';
import { bendSegment, moveLinePoint, movePrimitives } from '../../../shared/art/primitives/move.ts';
import {
  isLine,
  type Primitive,
  type PrimitiveKind,
  type Retouched,
  traceOf,
} from '../../../shared/art/primitives/primitive.ts';
import type { Point } from '../../../shared/geometry/vector.ts';
import type { Layer } from '../../../shared/project/document.ts';
import type { Texture } from '../../../shared/texture/primitives.ts';
import { CheckField } from '../../controls/fields.tsx';
import { type Aim, difference, pickNode, pickTrace } from '../../tools/pick.ts';
import type { Tool, ToolDrag, ToolPointer, ToolSubject } from '../../tools/tool.ts';
import { inks, Sketch } from '../../viewport/Sketch.tsx';
import { useHover } from '../../viewport/view.ts';
import { followStroke, useStroke } from '../stroke.ts';
import { choose, chosenIn, editableTexture, retouch } from './chosen.ts';
import { PrimitiveOverlay, segmentMiddles, shownPrimitives, soleLine, useShownKinds } from './PrimitiveOverlay.tsx';

const KIND_LABELS: Record<PrimitiveKind, string> = { lines: 'Lines', patches: 'Patches', areaPoints: 'Area points' };

/** A patch is caught by its centre as well as by its rim. */
function pickPrimitive(texture: Texture, aim: Aim): Primitive | undefined {
  return pickTrace(shownPrimitives(texture), (each) => (isLine(each) ? traceOf(each) : [each, ...traceOf(each)]), aim);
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

/** It takes what lies wholly inside. */
function dragBox(pointer: ToolPointer, texture: Texture, kept: Primitive[]): ToolDrag {
  return followStroke(pointer, (path) => {
    const [from, to] = [path[0], path[path.length - 1]];
    const isInside = ({ x, y }: Point): boolean => (x - from.x) * (x - to.x) < 0 && (y - from.y) * (y - to.y) < 0;
    const boxed = shownPrimitives(texture).filter((each) =>
      isLine(each) ? each.points.every(isInside) : isInside(each),
    );
    choose([...kept, ...boxed]);
  });
}

function press(pointer: ToolPointer, { layer }: ToolSubject): ToolDrag | null {
  const texture = editableTexture(layer);
  if (!layer || !texture) return null;
  const before = chosenIn(layer);
  const byHandle = dragHandle(pointer, layer, texture, before);
  if (byHandle) return byHandle;
  const picked = pickPrimitive(texture, pointer);
  // Lines are dense, so Shift draws a box from anywhere.
  if (!picked || pointer.shift) {
    const kept = pointer.shift ? before : [];
    const box = dragBox(pointer, texture, kept);
    if (!picked) return box;
    const toggled = before.includes(picked) ? before.filter((each) => each !== picked) : [...before, picked];
    return {
      ...box,
      click(): void {
        box.cancel?.();
        choose(toggled);
      },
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
  const path = useStroke((state) => state.path);
  const [from, to] = [path[0], path[path.length - 1]];
  const box = path.length > 1 ? [from, { x: to.x, y: from.y }, to, { x: from.x, y: to.y }] : [];
  return (
    <>
      <PrimitiveOverlay
        layer={layer}
        hovered={(texture, zoom) => (point && !from ? pickPrimitive(texture, { point, zoom }) : undefined)}
      />
      <Sketch draw={(pen) => pen.lines([box], { color: inks.selected, closed: true, fill: `${inks.selected}1a` })} />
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
