import { type RefObject, useEffect, useLayoutEffect, useRef } from 'react';
import { clamp } from '../../shared/geometry/vector.ts';
import { projectClock } from '../core/state/clocks.ts';
import { useAnimate } from './state.ts';

/** At the most, about this many frames fill the panel; but the ruler's labels are all laid out, so it has a limit. */
const FEWEST_FRAMES = 12;
const MOST_ZOOM = 40;
const ZOOM_PER_WHEEL_PIXEL = 0.003;

export function mostZoom(): number {
  return clamp((projectClock.lastFrame + 1) / FEWEST_FRAMES, 1, MOST_ZOOM);
}

export function zoomTimeline(factor: number): void {
  useAnimate.setState(({ zoom }) => ({ zoom: clamp(zoom * factor, 1, mostZoom()) }));
}

/** A share of the scene's length, and the place on the screen where it is to stay. */
interface Anchor {
  share: number;
  clientX: number;
}

function rulerOf(scroller: HTMLElement): DOMRect {
  return (scroller.querySelector('.ruler') as HTMLElement).getBoundingClientRect();
}

/** The part of the screen in which lanes show. */
function windowOf(scroller: HTMLElement): { left: number; right: number } {
  const { left } = scroller.getBoundingClientRect();
  return { left: rulerOf(scroller).left + scroller.scrollLeft, right: left + scroller.clientWidth };
}

function playheadShare(): number {
  return (projectClock.frame + 0.5) / (projectClock.lastFrame + 1);
}

/**
 * For the element that scrolls the lanes. The wheel zooms at the pointer over the ruler, or anywhere with Ctrl;
 * any other zoom centres the playhead, and a playhead that leaves the view is followed.
 */
export function useTimelineZoom(): { scroller: RefObject<HTMLDivElement | null>; zoom: number } {
  const scroller = useRef<HTMLDivElement>(null);
  const anchor = useRef<Anchor>(null);
  const zoom = Math.min(
    useAnimate((state) => state.zoom),
    mostZoom(),
  );

  useLayoutEffect(() => {
    const element = scroller.current as HTMLElement;
    const { left, right } = windowOf(element);
    const { share, clientX } = anchor.current ?? { share: playheadShare(), clientX: (left + right) / 2 };
    const ruler = rulerOf(element);
    if (zoom > 1) element.scrollLeft += ruler.left + share * ruler.width - clientX;
    anchor.current = null;
  }, [zoom]);

  useEffect(() => {
    const element = scroller.current as HTMLElement;
    // React's wheel listener is passive, and could not keep a pinch from zooming the whole page.
    const wheel = (event: WheelEvent): void => {
      const overRuler = (event.target as Element).closest('.heading') !== null && !event.shiftKey && event.deltaY !== 0;
      if (!event.ctrlKey && !event.metaKey && !overRuler) return;
      event.preventDefault();
      const { left, width } = rulerOf(element);
      anchor.current = { share: (event.clientX - left) / width, clientX: event.clientX };
      zoomTimeline(Math.exp(-event.deltaY * ZOOM_PER_WHEEL_PIXEL));
    };
    element.addEventListener('wheel', wheel, { passive: false });
    const stop = projectClock.use.subscribe(({ frame, playing }, before) => {
      if (frame === before.frame || useAnimate.getState().zoom === 1) return;
      const { left, right } = windowOf(element);
      const ruler = rulerOf(element);
      const x = ruler.left + playheadShare() * ruler.width;
      // Playing turns a page, and stepping or scrubbing goes no farther than it must.
      if (x < left || x > right) element.scrollLeft += x < left || playing ? x - left : x - right + 12;
    });
    return () => {
      element.removeEventListener('wheel', wheel);
      stop();
    };
  }, []);

  return { scroller, zoom };
}
