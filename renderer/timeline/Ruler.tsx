import { type CSSProperties, type PointerEvent, type ReactNode, useEffect, useMemo, useRef, useState } from 'react';
import { followDrag } from '../core/state/drag.ts';
import type { Clock } from '../core/state/playback.ts';

/** The least room for a frame number, in CSS pixels. */
const LABEL_ROOM = 44;

/** Places something in a lane at the middle of a frame's cell. */
export function atFrame(frame: number, frameCount: number): CSSProperties {
  return { left: `${((frame + 0.5) / frameCount) * 100}%` };
}

/** Stretches it from there to another frame, or to the last that the lane has. */
export function betweenFrames(first: number, last: number, frameCount: number): CSSProperties {
  const [from, to] = [first, last].map((frame) => Math.min(frame, frameCount - 1));
  return { ...atFrame(from, frameCount), width: `${((to - from) / frameCount) * 100}%` };
}

export function scrub(press: PointerEvent, clock: Clock, frameCount: number): void {
  if (press.button !== 0) return;
  const lane = press.currentTarget;
  const seek = ({ clientX }: { clientX: number }): void => {
    const { left, width } = lane.getBoundingClientRect();
    clock.seek(Math.floor(((clientX - left) / width) * frameCount));
  };
  seek(press);
  followDrag(press, { move: seek });
}

export function Ruler({ clock, frameCount }: { clock: Clock; frameCount: number }): ReactNode {
  const frame = Math.min(
    clock.use((state) => state.frame),
    frameCount - 1,
  );
  const element = useRef<HTMLDivElement>(null);
  const [width, setWidth] = useState(800);
  useEffect(() => {
    const observer = new ResizeObserver(([entry]) => setWidth(Math.max(1, entry.contentRect.width)));
    observer.observe(element.current as HTMLElement);
    return () => observer.disconnect();
  }, []);

  const step = roundStep(Math.max(1, (LABEL_ROOM * frameCount) / width));
  const nearest = Math.round(frame / step) * step;
  const covered = (Math.abs(nearest - frame) * width) / frameCount <= LABEL_ROOM / 2 ? nearest : null;
  const ticks = useMemo(
    () =>
      Array.from({ length: Math.ceil(frameCount / step) }, (_, index) => index * step)
        .filter((label) => label !== covered)
        .map((label) => (
          <span key={label} className="tick" style={atFrame(label, frameCount)}>
            {label}
          </span>
        )),
    [frameCount, step, covered],
  );
  return (
    <div
      ref={element}
      className="ruler lane"
      role="slider"
      tabIndex={0}
      aria-label="Playhead"
      aria-valuemin={0}
      aria-valuemax={frameCount - 1}
      aria-valuenow={frame}
      onPointerDown={(event) => scrub(event, clock, frameCount)}
      onKeyDown={(event) => {
        if (event.key !== 'ArrowLeft' && event.key !== 'ArrowRight') return;
        event.preventDefault();
        clock.seek(frame + (event.key === 'ArrowLeft' ? -1 : 1));
      }}
    >
      {ticks}
      <span className="playhead-label" style={atFrame(frame, frameCount)}>
        {frame}
      </span>
    </div>
  );
}

/** The least of 1, 2, 5, 10, 20 and so on, or of their tenths, that is at least `least`. */
export function roundStep(least: number): number {
  const decade = 10 ** Math.floor(Math.log10(least));
  return ([1, 2, 5].find((factor) => factor * decade >= least) ?? 10) * decade;
}
