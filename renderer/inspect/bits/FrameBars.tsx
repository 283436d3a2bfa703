import { type PointerEvent, type ReactNode, useMemo } from 'react';
import type { Timing } from '../../../shared/runtime/playhead.ts';
import { bitCount } from '../../core/controls/figures.ts';
import { streamClock } from '../../core/state/clocks.ts';
import { followDrag } from '../../core/state/drag.ts';
import { barsOf } from '../../timeline/bars.ts';
import { Ruler } from '../../timeline/Ruler.tsx';
import { Transport } from '../../timeline/Transport.tsx';
import type { Session } from '../session.ts';

/** The first frame may hold a whole mesh, beside which nothing else would show. */
function peakOf(bits: Float64Array): number {
  const later = bits.subarray(1).reduce((most, amount) => Math.max(most, amount), 0);
  return (later > 0 ? Math.min(Math.max(bits[0], later), 1.25 * later) : bits[0]) || 1;
}

/** The bits of each frame over the ruler. A click goes to the frame in the picture, the tree and the bytes. */
export function FrameBars({
  session,
  bits,
  frameCount,
  frameRate,
}: Timing & { session: Session; bits: Float64Array }): ReactNode {
  const frame = streamClock.use((state) => state.frame);
  const bars = useMemo(() => barsOf(bits, peakOf(bits)), [bits]);

  function press(event: PointerEvent): void {
    if (event.button !== 0) return;
    const { left, width } = event.currentTarget.getBoundingClientRect();
    const seek = ({ clientX }: { clientX: number }): void =>
      streamClock.seek(Math.floor(((clientX - left) / width) * frameCount));
    seek(event);
    followDrag(event, { move: seek, end: () => session.selectFrame() });
  }

  return (
    <div className="frame-bars">
      <svg
        role="img"
        aria-label="Bits in each frame"
        viewBox={`0 0 ${frameCount} 1`}
        preserveAspectRatio="none"
        onPointerDown={press}
      >
        <path d={bars} />
        <rect x={frame} width={1} height={1} />
      </svg>
      <Ruler clock={streamClock} frameCount={frameCount} />
      <div className="row">
        <Transport clock={streamClock} frameCount={frameCount} frameRate={frameRate} />
        <span className="grow" />
        <span className="muted truncate">
          Frame {frame}:{' '}
          <output aria-label="Bits in this frame" aria-live="off">
            {bitCount(bits[frame] ?? 0)}
          </output>
        </span>
      </div>
    </div>
  );
}
