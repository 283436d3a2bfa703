import { type ReactNode, useContext } from 'react';
import { Shape } from 'react-konva';
import { create } from 'zustand';
import type { Source } from '../../../shared/document/document.ts';
import { BrushSelection } from '../../../shared/editing/art/brush.ts';
import { sheetOf } from '../../../shared/editing/art/sheet.ts';
import type { Rect } from '../../../shared/geometry/vector.ts';
import { useDocument } from '../../core/state/document.ts';
import { currentSubject } from '../../core/state/editor.ts';
import type { ToolDrag, ToolPointer, ToolSubject } from '../../core/tool.ts';
import { circle } from '../../tools/circle.ts';
import { inks, Sketch, ViewContext } from '../../viewport/Sketch.tsx';
import { useHover } from '../../viewport/view.ts';
import { cutCurrentLayer } from '../layerJobs.ts';
import { useCutSettings } from './settings.ts';

interface Painting {
  source: Source;
  selection: BrushSelection;
  /** The selection, tinted, pixel for pixel. */
  canvas: OffscreenCanvas;
}

/** Stripes of two tints, one of which stands out on any colour. */
const TINTS = [
  [255, 122, 144, 170],
  [255, 255, 255, 130],
];
const STRIPES_ACROSS = 120;

/** A painting is changed in place, so `revision` tells its overlay to draw again. */
const usePainting = create<{ painting: Painting | null; revision: number }>(() => ({ painting: null, revision: 0 }));

/** One that was begun on another layer no longer counts. */
function currentPainting(): Painting | null {
  const { painting } = usePainting.getState();
  return painting?.source === currentSubject()?.layer?.source ? painting : null;
}

function show(painting: Painting, area: Rect | null): void {
  const { selection, canvas } = painting;
  if (area) {
    const pixels = new ImageData(area.width, area.height);
    const stripe = Math.ceil(Math.max(canvas.width, canvas.height) / STRIPES_ACROSS);
    for (let y = area.y, at = 0; y < area.y + area.height; y++) {
      for (let x = area.x; x < area.x + area.width; x++, at += 4) {
        if (selection.marks[y * canvas.width + x]) pixels.data.set(TINTS[Math.floor((x + y) / stripe) % 2], at);
      }
    }
    canvas.getContext('2d')?.putImageData(pixels, area.x, area.y);
  }
  usePainting.setState(({ revision }) => ({ painting, revision: revision + 1 }));
}

function stepBack(): void {
  const painting = currentPainting();
  if (!painting) return;
  painting.selection.takeBackStroke();
  show(painting, { ...painting.source, x: 0, y: 0 });
}

function abandon(): void {
  usePainting.setState({ painting: null });
}

function finish(): void {
  const stencil = currentPainting()?.selection.toStencil();
  abandon();
  if (stencil) cutCurrentLayer(stencil, useCutSettings.getState().fill);
}

function press({ point, zoom, shift, alt }: ToolPointer, { layer }: ToolSubject): ToolDrag | null {
  const source = layer?.source;
  if (!source) return null;
  const painting = currentPainting() ?? {
    source,
    selection: new BrushSelection(sheetOf(source, useDocument.getState().pictures)),
    canvas: new OffscreenCanvas(source.width, source.height),
  };
  const { size, tolerance } = useCutSettings.getState();
  const radius = Math.max(1, size / 2 / zoom);
  const paintTo = painting.selection.beginStroke(point, { radius, tolerance: tolerance / 100, erase: shift || alt });
  show(painting, paintTo(point));
  return { move: (moved) => show(painting, paintTo(moved.point)), cancel: stepBack };
}

function Overlay(): ReactNode {
  usePainting((state) => state.revision * Number(state.painting !== null));
  const painting = currentPainting();
  const { x, y, zoom } = useContext(ViewContext);
  const hover = useHover((state) => state.point);
  const radius = useCutSettings((state) => state.size / 2 / zoom);
  return (
    <>
      {painting && (
        <Shape
          listening={false}
          x={x + painting.source.x * zoom}
          y={y + painting.source.y * zoom}
          scaleX={zoom}
          scaleY={zoom}
          sceneFunc={(context) => context.drawImage(painting.canvas, 0, 0)}
        />
      )}
      <Sketch draw={(pen) => hover && pen.lines([circle(hover, radius)], { closed: true, color: inks.hovered })} />
    </>
  );
}

export const brushDraft = {
  exists: (): boolean => currentPainting()?.selection.isEmpty === false,
  finish,
  abandon,
  stepBack,
  press,
  Overlay,
};
