import { type ReactNode, useMemo } from 'react';
import { sectionOf } from '../../../shared/inspect/crossSection.ts';
import { type Color, toRgb } from '../../../shared/texture/color.ts';
import type { Line, Texture } from '../../../shared/texture/primitives.ts';
import { figure } from '../../core/controls/figures.ts';
import type { Session } from '../session.ts';

const [WIDTH, HEIGHT, STRIP] = [240, 76, 10];
/** Chroma is drawn about the middle, on the scale of luma. */
const CHANNELS = [
  { name: 'Y', ink: '#dfe2e8', zero: 0 },
  { name: 'Cr', ink: '#ff8585', zero: 128 },
  { name: 'Cb', ink: '#6ab7ff', zero: 128 },
];

function css(color: Color): string {
  return `rgb(${toRgb(color).map(Math.round).join(' ')})`;
}

function spelled(color: Color): string {
  return CHANNELS.map(({ name }, channel) => `${name} ${figure(color[channel], 0)}`).join(', ');
}

export function ColorChip({ color }: { color: Color }): ReactNode {
  return (
    <span className="row">
      <span className="swatch" style={{ background: css(color) }} />
      {spelled(color)}
    </span>
  );
}

/** A line's colours from its left to its right, at a point that the slider chooses. Dots are the coded colours. */
export function CrossSectionPlot({
  session,
  texture,
  line,
}: {
  session: Session;
  texture: Texture;
  line: Line;
}): ReactNode {
  const point = Math.min(
    session.use((state) => state.point),
    line.points.length - 1,
  );
  const { samples, marks, reach } = useMemo(() => sectionOf(texture, line, point), [texture, line, point]);
  const xOf = (u: number): number => (WIDTH * (u / reach + 1)) / 2;
  const yOf = (level: number): number => 4 + (HEIGHT - 8) * (1 - level / 255);
  return (
    <figure className="cross-section">
      <svg role="img" aria-label="Colour cross-section" viewBox={`0 0 ${WIDTH} ${HEIGHT + STRIP}`}>
        <path className="axis" d={`M${WIDTH / 2} 0V${HEIGHT}M0 ${yOf(128)}H${WIDTH}`} />
        {samples.map(({ u, color }) => (
          <rect key={u} x={xOf(u) - 2} y={HEIGHT} width={5} height={STRIP} fill={css(color)} />
        ))}
        {CHANNELS.map(({ name, ink, zero }, channel) => (
          <polyline
            key={name}
            stroke={ink}
            points={samples.map(({ u, color }) => `${xOf(u)},${yOf(zero + color[channel])}`).join(' ')}
          />
        ))}
        {marks.map(({ name, u, color }) => (
          <circle key={name} cx={xOf(u)} cy={yOf(color[0])} r={4} fill={css(color)}>
            <title>{`${name}: ${spelled(color)}`}</title>
          </circle>
        ))}
      </svg>
      <figcaption className="row">
        {CHANNELS.map(({ name, ink }) => (
          <span key={name} style={{ color: ink }}>
            {name}
          </span>
        ))}
        <span className="muted">±{figure(reach, 1)} px</span>
        <input
          type="range"
          aria-label="Point of the line"
          max={line.points.length - 1}
          value={point}
          onChange={(event) => session.use.setState({ point: event.target.valueAsNumber })}
        />
        <span className="muted">point {point}</span>
      </figcaption>
    </figure>
  );
}
