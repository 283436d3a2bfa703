import { writeFileSync } from 'node:fs';

export interface Series {
  label: string;
  points: [x: number, y: number][];
  /** For figures that others have published. */
  dashed?: boolean;
}

export interface Plot {
  title: string;
  xLabel: string;
  yLabel: string;
  series: Series[];
}

interface Axis {
  ticks: number[];
  /** In pixels. */
  place(value: number): number;
}

const WIDTH = 720;
const frame = { left: 64, right: WIDTH - 24, top: 44, bottom: 340 };
const LEGEND_TOP = frame.bottom + 62;
const LEGEND_ROW = 20;
/** Told apart with any colour vision. */
const colors = ['#0072b2', '#d55e00', '#009e73', '#cc79a7', '#e69f00', '#56b4e9', '#555555'];

/** About six round ticks that enclose `values`. */
function axisOf(values: number[], from: number, to: number): Axis {
  const least = Math.min(...values);
  const span = Math.max(...values) - least || 1;
  const decade = 10 ** Math.floor(Math.log10(span / 7));
  const step = decade * ([1, 2, 5].find((factor) => span / (factor * decade) <= 7) ?? 10);
  const low = Math.floor(least / step);
  const count = Math.ceil((least + span) / step) - low;
  return {
    ticks: Array.from({ length: count + 1 }, (_, tick) => Number(((low + tick) * step).toPrecision(10))),
    place: (value) => Number((from + ((to - from) * (value / step - low)) / count).toFixed(1)),
  };
}

function escaped(words: string): string {
  return words.replaceAll('&', '&amp;').replaceAll('<', '&lt;');
}

function text(words: string | number, x: number, y: number, attributes = 'text-anchor="middle"'): string {
  return `<text x="${x}" y="${y}" ${attributes}>${escaped(String(words))}</text>`;
}

function drawSeries({ label, points, dashed }: Series, index: number, x: Axis, y: Axis): string[] {
  const color = colors[index % colors.length];
  const stroke = `fill="none" stroke="${color}" stroke-width="2"${dashed ? ' stroke-dasharray="6 4"' : ''}`;
  const placed = points.map((point) => [x.place(point[0]), y.place(point[1])]);
  const left = frame.left + ((index % 2) * (frame.right - frame.left)) / 2;
  const top = LEGEND_TOP + LEGEND_ROW * Math.floor(index / 2);
  return [
    `<polyline points="${placed.join(' ')}" ${stroke}/>`,
    ...placed.map(
      ([cx, cy]) => `<circle cx="${cx}" cy="${cy}" r="3" fill="${dashed ? '#fff' : color}" stroke="${color}"/>`,
    ),
    `<path d="M${left} ${top}h28" ${stroke}/>`,
    text(label, left + 36, top + 4, 'text-anchor="start"'),
  ];
}

/** Writes docs/images/`name`.svg. Points that are not finite are left out. */
export function writePlot(name: string, plot: Plot): void {
  const series = plot.series.map((one) => ({ ...one, points: one.points.filter((at) => at.every(Number.isFinite)) }));
  const along = (axis: number): number[] => series.flatMap(({ points }) => points.map((point) => point[axis]));
  const x = axisOf(along(0), frame.left, frame.right);
  const y = axisOf(along(1), frame.bottom, frame.top);
  const height = LEGEND_TOP + LEGEND_ROW * Math.ceil(series.length / 2);
  const grid = [
    ...x.ticks.map((tick) => `M${x.place(tick)} ${frame.top}V${frame.bottom}`),
    ...y.ticks.map((tick) => `M${frame.left} ${y.place(tick)}H${frame.right}`),
  ];
  const lines = [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${height}" font-family="sans-serif" font-size="13" fill="#222">`,
    `<title>${escaped(plot.title)}</title>`,
    `<rect width="${WIDTH}" height="${height}" fill="#fff"/>`,
    `<path d="${grid.join('')}" stroke="#e2e2e2"/>`,
    text(plot.title, WIDTH / 2, 26, 'text-anchor="middle" font-size="15" font-weight="bold"'),
    ...x.ticks.map((tick) => text(tick, x.place(tick), frame.bottom + 18)),
    ...y.ticks.map((tick) => text(tick, frame.left - 8, y.place(tick) + 4, 'text-anchor="end"')),
    text(plot.xLabel, (frame.left + frame.right) / 2, frame.bottom + 38),
    text(plot.yLabel, -(frame.top + frame.bottom) / 2, 20, 'text-anchor="middle" transform="rotate(-90)"'),
    ...series.flatMap((one, index) => drawSeries(one, index, x, y)),
    '</svg>\n',
  ];
  writeFileSync(new URL(`../docs/images/${name}.svg`, import.meta.url), lines.join('\n'));
}
