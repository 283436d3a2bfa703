import type { ReactNode } from 'react';
import { create } from 'zustand';
import type { Layer } from '../../../shared/document/document.ts';
import {
  isLine,
  kindOf,
  type Primitive,
  type PrimitiveKind,
  traceOf,
} from '../../../shared/editing/art/primitives/primitive.ts';
import { arcPoint } from '../../../shared/geometry/arc.ts';
import type { Point } from '../../../shared/geometry/vector.ts';
import { isOutline, type Line, type Texture } from '../../../shared/texture/primitives.ts';
import { useEditor } from '../../core/state/editor.ts';
import { inks, type Pen, Sketch } from '../../viewport/Sketch.tsx';
import { chosenIn } from './chosen.ts';

/** The kinds that are drawn, and so can be picked. */
export const useShownKinds = create<Record<PrimitiveKind, boolean>>(() => ({
  lines: true,
  patches: true,
  areaPoints: true,
}));

const KIND_INKS: Record<PrimitiveKind, string> = { lines: inks.mesh, patches: inks.trail, areaPoints: '#e9d5ff' };

export function shownPrimitives(texture: Texture, shown = useShownKinds.getState()): Primitive[] {
  return (Object.keys(shown) as PrimitiveKind[]).flatMap((kind): Primitive[] => (shown[kind] ? texture[kind] : []));
}

/** The line that is chosen alone, and so shows its handles. */
export function soleLine(chosen: readonly Primitive[]): Line | undefined {
  return chosen.length === 1 && isLine(chosen[0]) ? chosen[0] : undefined;
}

export function segmentMiddles({ points, heights }: Line): Point[] {
  return heights.map((height, index) => arcPoint(points[index], points[index + 1], height, 0.5));
}

function drawPrimitives(pen: Pen, primitives: readonly Primitive[], color: string, width: number): void {
  const traces = primitives.map(traceOf);
  pen.lines(
    traces.filter((trace) => trace.length > 1),
    { color, width },
  );
  pen.dots(traces.filter((trace) => trace.length === 1).flat(), color, 1.5 * width);
}

interface PrimitiveOverlayProps {
  layer: Layer | undefined;
  hovered?(texture: Texture, zoom: number): Primitive | undefined;
}

export function PrimitiveOverlay({ layer, hovered }: PrimitiveOverlayProps): ReactNode {
  const shown = useShownKinds();
  const chosen = chosenIn(layer, useEditor());

  function draw(pen: Pen): void {
    if (!layer?.texture || !layer.visible) return;
    const inkOf = (each: Primitive): string => (isLine(each) && isOutline(each) ? inks.bone : KIND_INKS[kindOf(each)]);
    const all = shownPrimitives(layer.texture, shown);
    for (const ink of [...Object.values(KIND_INKS).reverse(), inks.bone]) {
      drawPrimitives(
        pen,
        all.filter((each) => inkOf(each) === ink),
        ink,
        0.9,
      );
    }
    const under = hovered?.(layer.texture, pen.zoom);
    if (under) drawPrimitives(pen, [under], inks.hovered, 2);
    drawPrimitives(pen, chosen, inks.selected, 2);
    const line = soleLine(chosen);
    if (!line) return;
    pen.dots(segmentMiddles(line), inks.selected, 3);
    pen.dots(line.points, inks.hovered, 3, 'square');
  }
  return <Sketch draw={draw} />;
}
