import { type CSSProperties, type PointerEvent, type ReactNode, useEffect, useRef, useState } from 'react';
import { followDrag } from '../../state/drag.ts';
import type { Clock } from '../../state/playback.ts';

/** The least room for a frame number, in CSS pixels. */
const LABEL_ROOM = 44;

/** Places something in a lane at the middle of a frame's cell. */
export function atFrame(frame: number, frameCount: number): CSSProperties {
  return { left: `${((frame + 0.5) / frameCount) * 100}%` };
}

export function scrub(press: PointerEvent, clock: Clock, frameCount: number): void {
  if (press.button !== 0) return;
  const { left, width } = press.currentTarget.getBoundingClientRect();
  const seek = ({ clientX }: { clientX: number }): void =>
    clock.seek(Math.floor(((clientX - left) / width) * frameCount));
  seek(press);
  followDrag(press, { move: seek });
}

function labelStep(least: number): number {
  const decade = 10 ** Math.floor(Math.log10(Math.max(1, least)));
  return ([1, 2, 5].find((factor) => factor * decade >= least) ?? 10) * decade;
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

  const step = labelStep((LABEL_ROOM * frameCount) / width);
  const labels = Array.from({ length: Math.ceil(frameCount / step) }, (_, index) => index * step).filter(
    (label) => (Math.abs(label - frame) * width) / frameCount > LABEL_ROOM / 2,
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
      {labels.map((label) => (
        <span key={label} className="tick" style={atFrame(label, frameCount)}>
          {label}
        </span>
      ))}
      <span className="playhead-label" style={atFrame(frame, frameCount)}>
        {frame}
      </span>
    </div>
  );
}
