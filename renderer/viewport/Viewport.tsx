import type Konva from 'konva';
import { type PointerEvent, type ReactNode, useLayoutEffect, useMemo, useRef } from 'react';
import { Layer, Rect, Stage } from 'react-konva';
import type { Point } from '../../shared/geometry/vector.ts';
import { holdPanels, releasePanels } from '../core/state/canvasDrag.ts';
import { followDrag } from '../core/state/drag.ts';
import type { ToolDrag, ToolPointer } from '../core/tool.ts';
import type { PictureContent } from './picture/Picture.tsx';
import { Picture } from './picture/Picture.tsx';
import { usePixelRatio } from './pixelRatio.ts';
import { ViewContext } from './Sketch.tsx';
import { toFramePoint, useHover, useSpaceBar, useView, viewOf, zoomBy } from './view.ts';

interface ViewportProps extends PictureContent {
  cursor?: string;
  /** Without it, any drag pans. */
  onPress?(pointer: ToolPointer): ToolDrag | null;
  onDoubleClick?(): void;
  /** Konva shapes. */
  children: ReactNode;
}

const ZOOM_PER_WHEEL_PIXEL = 0.0015;
const WHEEL_LINE = 32;

export function Viewport({ cursor, onPress, onDoubleClick, children, ...picture }: ViewportProps): ReactNode {
  const element = useRef<HTMLDivElement>(null);
  /** Measured when it can have changed: asking on each move of a drag would force a layout each time. */
  const corner = useRef({ left: 0, top: 0 });
  const { area, chosen } = useView();
  const pixelRatio = usePixelRatio();
  const spaceHeld = useSpaceBar((state) => state.held);
  const { width, height } = picture.shot.scene;
  const view = useMemo(() => viewOf({ area, chosen, content: { width, height } }), [area, chosen, width, height]);

  useLayoutEffect(() => {
    const { content } = useView.getState();
    if (content.width !== width || content.height !== height)
      useView.setState({ content: { width, height }, chosen: null });
  }, [width, height]);

  useLayoutEffect(() => {
    const viewport = element.current as HTMLElement;
    const observer = new ResizeObserver(([{ contentRect }]) => {
      corner.current = viewport.getBoundingClientRect();
      useView.setState({ area: { width: contentRect.width, height: contentRect.height } });
    });
    // React's wheel listener is passive, and could not keep a pinch from zooming the whole page.
    const wheel = (event: WheelEvent): void => {
      event.preventDefault();
      const pixels = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : WHEEL_LINE);
      zoomBy(Math.exp(-pixels * ZOOM_PER_WHEEL_PIXEL), within(viewport.getBoundingClientRect(), event));
    };
    observer.observe(viewport);
    viewport.addEventListener('wheel', wheel, { passive: false });
    return () => {
      observer.disconnect();
      // The next viewport draws nothing until it has been measured.
      useView.setState({ area: { width: 0, height: 0 } });
      viewport.removeEventListener('wheel', wheel);
    };
  }, []);

  function pointerOf(event: PointerEvent | globalThis.PointerEvent): ToolPointer {
    const now = viewOf();
    return {
      point: toFramePoint(now, within(corner.current, event)),
      zoom: now.zoom,
      shift: event.shiftKey,
      alt: event.altKey,
      ctrl: event.ctrlKey || event.metaKey,
    };
  }

  function press(event: PointerEvent): void {
    if (event.button > 1 || !event.isPrimary) return;
    corner.current = event.currentTarget.getBoundingClientRect();
    event.currentTarget.setPointerCapture(event.pointerId);
    if (event.button === 1 || spaceHeld || !onPress) {
      useSpaceBar.setState({ panned: true });
      followDrag(event, {
        move({ clientX, clientY }: globalThis.PointerEvent): void {
          useView.setState({
            chosen: { ...view, x: view.x + clientX - event.clientX, y: view.y + clientY - event.clientY },
          });
        },
      });
      return;
    }
    // The gesture begins first, so that what the press itself edits belongs to it.
    followDrag(event, {
      move(moved: globalThis.PointerEvent): void {
        drag?.move?.(pointerOf(moved));
        holdPanels();
      },
      click: () => drag?.click?.(),
      cancel: () => drag?.cancel?.(),
      end(): void {
        releasePanels();
        drag?.end?.();
      },
    });
    const drag = onPress(pointerOf(event));
  }

  return (
    <div
      ref={element}
      className="viewport"
      role="application"
      aria-label="Canvas"
      // biome-ignore lint/a11y/noNoninteractiveTabindex: the canvas takes keys, so it must take the focus.
      tabIndex={0}
      style={{ cursor: spaceHeld || !onPress ? 'grab' : cursor }}
      onPointerEnter={({ currentTarget }) => {
        corner.current = currentTarget.getBoundingClientRect();
      }}
      onPointerDown={press}
      onPointerMove={(event) => {
        useHover.setState({ point: pointerOf(event).point });
        // Or the panels would measure their dividers on each move of a drag, which forces a layout.
        if (event.currentTarget.hasPointerCapture(event.pointerId)) event.stopPropagation();
      }}
      onPointerLeave={() => useHover.setState({ point: null })}
      onDoubleClick={onDoubleClick}
    >
      {area.width > 0 && area.height > 0 && (
        <>
          <Picture {...picture} view={view} area={area} />
          <Stage className="overlays" width={area.width} height={area.height} listening={false}>
            <Layer key={pixelRatio} listening={false} ref={fitToScreen}>
              {/* Chromium can drop a frame that only clears, which would leave the last handles standing. */}
              <Rect width={1} height={1} fill="#00000002" />
              <ViewContext value={view}>{children}</ViewContext>
            </Layer>
          </Stage>
        </>
      )}
    </div>
  );
}

/** Konva reads the ratio only once for the whole page. */
function fitToScreen(layer: Konva.Layer | null): void {
  layer?.getCanvas().setPixelRatio(devicePixelRatio);
  // When the graphics driver restarts, the canvas comes back empty and unscaled.
  layer?.getNativeCanvasElement().addEventListener('contextrestored', () => {
    layer.getCanvas().setPixelRatio(devicePixelRatio);
    layer.batchDraw();
  });
}

function within(
  { left, top }: { left: number; top: number },
  { clientX, clientY }: { clientX: number; clientY: number },
): Point {
  return { x: clientX - left, y: clientY - top };
}
