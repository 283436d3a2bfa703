import { type ReactNode, useEffect, useState } from 'react';
import Plot from 'uplot';
import 'uplot/dist/uPlot.min.css';
import type { Coding } from '../../../shared/bridge/sequenceBridge.ts';
import { coderNames, coders } from '../curves.ts';
import { percent } from '../figures.ts';
import { adjust, type RatePoint } from '../state.ts';
import { useSize } from '../view/useSize.ts';

/** In CSS pixels, from the pointer to a point that it picks. */
const REACH = 16;
/** A logarithmic axis has no place for an error of none. */
const LEAST_ERROR = 1e-9;
const LINE = { stroke: '#2c2f38', width: 1 };
const AXIS: Plot.Axis = {
  stroke: '#969ca9',
  font: '10px Inter, system-ui, sans-serif',
  grid: LINE,
  ticks: { show: false },
  gap: 3,
};

const errorOf = ({ rmsError }: RatePoint): number => Math.max(rmsError, LEAST_ERROR);

function describe({ coder, bits, rate, rmsError }: RatePoint): string {
  return `${coders[coder].label} at ${bits}: ${rate.toFixed(2)} bits, ${percent(rmsError)}`;
}

function nearest(plot: Plot, points: RatePoint[]): RatePoint | null {
  const { left = -1, top = -1 } = plot.cursor;
  const away = (point: RatePoint): number =>
    Math.hypot(plot.valToPos(point.rate, 'x') - left, plot.valToPos(errorOf(point), 'y') - top);
  return left < 0 ? null : (points.filter((point) => away(point) < REACH).sort((a, b) => away(a) - away(b))[0] ?? null);
}

function ring(plot: Plot, point: RatePoint): void {
  const { ctx } = plot;
  ctx.beginPath();
  ctx.arc(
    plot.valToPos(point.rate, 'x', true),
    plot.valToPos(errorOf(point), 'y', true),
    6 * Plot.pxRatio,
    0,
    2 * Math.PI,
  );
  Object.assign(ctx, { strokeStyle: '#dfe2e8', lineWidth: 1.5 * Plot.pxRatio }).stroke();
}

/** Error against bit rate, with a curve for each coder and a ring round the present settings. A click takes a point's. */
export function RatePlot({ points, coding }: { points: RatePoint[]; coding: Coding }): ReactNode {
  const [holder, setHolder] = useState<HTMLElement | null>(null);
  const [pointed, setPointed] = useState<RatePoint | null>(null);
  const size = useSize(holder);
  const present = points.find(({ coder, bits }) => coder === coding.coder && bits === coding.bits);

  useEffect(() => {
    if (!holder || !size || points.length === 0) return;
    const sorted = points.toSorted((a, b) => a.rate - b.rate);
    const curves = coderNames.map((coder) => sorted.map((point) => (point.coder === coder ? errorOf(point) : null)));
    const options: Plot.Options = {
      ...size,
      padding: [8, 8, 0, 0],
      legend: { show: false },
      cursor: { x: false, y: false, drag: { x: false, y: false }, points: { show: false } },
      scales: {
        x: { time: false, range: (_plot, _least, most) => [0, 1.15 * most] },
        y: { distr: 3, range: (_plot, least, most) => [least / 3.2, most * 3.2] },
      },
      axes: [
        { ...AXIS, size: 18, space: 32 },
        {
          ...AXIS,
          size: 46,
          splits: (_plot, _axis, least, most) =>
            Array.from({ length: 11 }, (_, power) => 10 ** -power).filter(
              (decade) => decade >= least && decade <= most,
            ),
          filter: (_plot, splits) => splits,
          values: (_plot, splits) => splits.map(percent),
        },
      ],
      series: [
        {},
        ...coderNames.map((coder): Plot.Series => {
          const { color } = coders[coder];
          return { stroke: color, width: 1.5, spanGaps: true, points: { show: true, size: 6, fill: color } };
        }),
      ],
      hooks: {
        draw: [(drawn): void => present && ring(drawn, present)],
        setCursor: [(moved): void => setPointed(nearest(moved, points))],
      },
    };
    const plot = new Plot(options, [sorted.map(({ rate }) => rate), ...curves], holder);
    plot.over.addEventListener('click', () => {
      const point = nearest(plot, points);
      if (point) adjust('coding', { coder: point.coder, bits: point.bits });
    });
    return () => plot.destroy();
  }, [holder, size, points, present]);

  return (
    <>
      <div
        ref={setHolder}
        className="rate-plot"
        role="img"
        aria-label={['RMS error against bit rate', ...points.map(describe)].join('. ')}
        style={{ cursor: pointed ? 'pointer' : undefined }}
      />
      <p className="plot-note truncate">{pointed ? describe(pointed) : 'RMS error by bits a vertex a frame'}</p>
      <p className="row plot-note">
        {coderNames.map((coder) => (
          <span key={coder} className="row entry">
            <span className="swatch" style={{ background: coders[coder].color }} />
            {coders[coder].label}
          </span>
        ))}
      </p>
    </>
  );
}
