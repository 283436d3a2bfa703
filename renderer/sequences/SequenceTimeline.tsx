import { type ReactNode, useMemo } from 'react';
import type { Take } from '../../shared/bridge/sequenceBridge.ts';
import { sequenceClock } from '../core/state/clocks.ts';
import { barsOf } from '../timeline/bars.ts';
import { Ruler, scrub } from '../timeline/Ruler.tsx';
import { Transport } from '../timeline/Transport.tsx';
import { decibels, percent } from './figures.ts';
import { type SequencesState, sequenceTiming, shownUpconversion, useSequences } from './state.ts';

/** A bar for each frame, of a height from 0 to 1. */
interface Layer {
  kind: 'plain' | 'key' | 'lost';
  /** For the legend. */
  name: string;
  heights: number[];
}

interface Chart {
  title: string;
  layers: Layer[];
  reading(frame: number): string;
}

/** Every frame gets a bar, so that its colour shows. */
function scaled(values: number[]): number[] {
  const peak = values.reduce((most, value) => Math.max(most, value), 0);
  return values.map((value) => Math.max(Number.EPSILON, value / (peak || 1)));
}

function errorChart({ frameErrors }: NonNullable<SequencesState['encoding']>): Chart {
  return {
    title: 'Error in each frame',
    layers: [{ kind: 'plain', name: 'Error', heights: scaled(frameErrors) }],
    reading: (frame) => percent(frameErrors[frame]),
  };
}

function lossChart({ frames }: NonNullable<SequencesState['reception']>): Chart {
  const heights = scaled(frames.map(({ psnr }) => psnr));
  const where = (holds: (frame: (typeof frames)[number]) => boolean): number[] =>
    frames.map((frame, at) => (holds(frame) ? heights[at] : 0));
  return {
    title: 'PSNR and losses in each frame',
    layers: [
      { kind: 'plain', name: 'PSNR', heights },
      { kind: 'key', name: 'I-frame', heights: where(({ isIntra }) => isIntra) },
      { kind: 'lost', name: 'Lost', heights: where(({ concealed }) => concealed > 0) },
    ],
    reading(frame: number): string {
      const { psnr, concealed } = frames[frame];
      return decibels(psnr) + (concealed > 0 ? `, ${Math.ceil(100 * concealed)}% lost` : '');
    },
  };
}

function smoothingChart({
  take,
  smoothing: { factor },
  lostFrames,
}: NonNullable<SequencesState['upconversion']>): Chart {
  const isReal = (frame: number): boolean => frame % factor === 0;
  const isLost = (frame: number): boolean => !isReal(frame) && lostFrames.includes(Math.floor(frame / factor));
  const bars = (height: (frame: number) => number): number[] =>
    Array.from({ length: take.frameCount }, (_, frame) => height(frame));
  return {
    title: 'Real and new frames',
    layers: [
      { kind: 'key', name: 'Real', heights: bars((frame) => Number(isReal(frame))) },
      { kind: 'plain', name: 'New', heights: bars((frame) => (isReal(frame) ? 0 : 0.6)) },
      { kind: 'lost', name: 'Tracking lost', heights: bars((frame) => (isLost(frame) ? 0.6 : 0)) },
    ],
    reading: (frame) => (isReal(frame) ? `real frame ${frame / factor}` : isLost(frame) ? 'tracking lost' : 'new'),
  };
}

function captureChart({ frameCount }: Take): Chart {
  return {
    title: 'Real frames',
    layers: [{ kind: 'key', name: 'Real', heights: Array(frameCount).fill(1) }],
    reading: () => 'real',
  };
}

function useChart(state: SequencesState): Chart | null {
  const { source, mode, encoding, reception } = state;
  const smoothed = shownUpconversion(state);
  return useMemo(() => {
    if (mode === 'compress') return encoding && errorChart(encoding);
    if (mode === 'stream') return reception && lossChart(reception);
    return smoothed ? smoothingChart(smoothed) : source && captureChart(source.take);
  }, [source, mode, encoding, reception, smoothed]);
}

/** The playhead, under what there is to know of each frame. */
export function SequenceTimeline(): ReactNode {
  const state = useSequences();
  const chart = useChart(state);
  const { frameCount, frameRate } = sequenceTiming(state) ?? { frameCount: 1, frameRate: 1 };
  const frame = Math.min(
    sequenceClock.use((clock) => clock.frame),
    frameCount - 1,
  );
  const bars = useMemo(
    () => chart?.layers.map(({ kind, heights }) => <path key={kind} data-kind={kind} d={barsOf(heights)} />),
    [chart],
  );
  return (
    <div className="frame-bars sequence-timeline">
      <svg
        role="img"
        aria-label={chart?.title ?? 'Frames'}
        viewBox={`0 0 ${frameCount} 1`}
        preserveAspectRatio="none"
        onPointerDown={(event) => scrub(event, sequenceClock, frameCount)}
      >
        {bars}
        <rect x={frame} width={1} height={1} />
      </svg>
      <Ruler clock={sequenceClock} frameCount={frameCount} />
      <div className="row">
        <Transport clock={sequenceClock} frameCount={frameCount} frameRate={frameRate} />
        <span className="muted truncate grow reading">
          Frame {frame}
          {chart && ': '}
          <output aria-label="This frame" aria-live="off">
            {chart?.reading(frame)}
          </output>
        </span>
        {chart?.layers.map(({ kind, name }) => (
          <span key={kind} className="row muted entry">
            <span className="swatch" data-kind={kind} />
            {name}
          </span>
        ))}
      </div>
    </div>
  );
}
