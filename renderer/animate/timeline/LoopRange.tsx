import type { PointerEvent, ReactNode } from 'react';
import { clamp } from '../../../shared/geometry/vector.ts';
import { projectClock } from '../../core/state/clocks.ts';
import { followDrag } from '../../core/state/drag.ts';

function useRange(frameCount: number): { first: number; last: number; before: string; after: string } {
  projectClock.use((state) => state.marked);
  const { first, last } = projectClock.range;
  return { first, last, before: `${(first / frameCount) * 100}%`, after: `${(1 - (last + 1) / frameCount) * 100}%` };
}

/** A bar along the top of the ruler, with a grip at each end. */
export function LoopRange({ frameCount }: { frameCount: number }): ReactNode {
  const { first, last, before, after } = useRange(frameCount);

  function press(event: PointerEvent<HTMLElement>, end: 'first' | 'last'): void {
    if (event.button !== 0) return;
    const { marked } = projectClock.use.getState();
    const frameWidth = (event.currentTarget.closest('.over-lanes') as HTMLElement).clientWidth / frameCount;
    followDrag(event, {
      move({ clientX }: globalThis.PointerEvent): void {
        const by = Math.round((clientX - event.clientX) / frameWidth);
        if (end === 'first') projectClock.mark(clamp(first + by, 0, last - 1), last);
        else projectClock.mark(first, clamp(last + by, first + 1, frameCount - 1));
      },
      cancel: () => projectClock.use.setState({ marked }),
    });
  }

  return (
    <div className="over-lanes">
      <div
        className="loop-range"
        data-marked={first > 0 || last < frameCount - 1}
        style={{ left: before, right: after }}
      >
        <span
          className="grip"
          title={`The loop starts at frame ${first}`}
          onPointerDown={(event) => press(event, 'first')}
        />
        <span
          className="grip"
          title={`The loop ends at frame ${last}`}
          onPointerDown={(event) => press(event, 'last')}
        />
      </div>
    </div>
  );
}

/** Dims the frames outside the range. */
export function LoopShade({ frameCount }: { frameCount: number }): ReactNode {
  const { before, after } = useRange(frameCount);
  return (
    <>
      <span className="outside-loop" style={{ left: 0, width: before }} />
      <span className="outside-loop" style={{ right: 0, width: after }} />
    </>
  );
}
