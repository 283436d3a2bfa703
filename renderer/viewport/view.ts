import { create } from 'zustand';
import { clamp, type Point, type Size } from '../../shared/geometry/vector.ts';

/** A point of the frame lies at `point * zoom + (x, y)` in the viewport, in CSS pixels. */
export interface View extends Point {
  zoom: number;
}

interface ViewState {
  /** The sizes of the viewport on screen and of the frame that it shows. */
  area: Size;
  content: Size;
  /** Null keeps the frame fitted as the window changes. */
  chosen: View | null;
}

const MARGIN = 28;
const MIN_ZOOM = 1 / 32;
const MAX_ZOOM = 32;
const MAX_FITTED_ZOOM = 8;

export const useView = create<ViewState>(() => ({
  area: { width: 0, height: 0 },
  content: { width: 1, height: 1 },
  chosen: null,
}));

/** The pointer over the frame, for highlights and rubber bands. */
export const useHover = create<{ point: Point | null }>(() => ({ point: null }));

/** A tap plays; holding it while dragging pans. */
export const useSpaceBar = create(() => ({ held: false, panned: false }));

export function viewOf({ area, content, chosen }: ViewState = useView.getState()): View {
  if (chosen) return chosen;
  const room = Math.min((area.width - 2 * MARGIN) / content.width, (area.height - 2 * MARGIN) / content.height);
  const zoom = clamp(room, MIN_ZOOM, MAX_FITTED_ZOOM);
  return { zoom, x: (area.width - content.width * zoom) / 2, y: (area.height - content.height * zoom) / 2 };
}

export function toFramePoint(view: View, { x, y }: Point): Point {
  return { x: (x - view.x) / view.zoom, y: (y - view.y) / view.zoom };
}

/** What lies under `pivot`, by default the viewport's middle, stays there. */
export function zoomBy(factor: number, pivot?: Point): void {
  const { area } = useView.getState();
  const view = viewOf();
  const { x, y } = pivot ?? { x: area.width / 2, y: area.height / 2 };
  const under = toFramePoint(view, { x, y });
  const zoom = clamp(view.zoom * factor, MIN_ZOOM, MAX_ZOOM);
  useView.setState({ chosen: { zoom, x: x - under.x * zoom, y: y - under.y * zoom } });
}

export function fitView(): void {
  useView.setState({ chosen: null });
}
